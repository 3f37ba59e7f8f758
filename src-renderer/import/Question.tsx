import { Alert, Button, Group, Select, Text } from '@mantine/core';
import { IconHelpCircle } from '@tabler/icons-react';
import type { Ask } from '../../src-main/files/question.ts';
import { ErrorState } from '../components/states.tsx';
import { type Answering, askOf } from './api.ts';

const MOST_BUTTONS = 5;

const STAND_INS: Record<string, string> = {
  original_balance: 'Or the amount first lent, to run down by its schedule',
  term_months: 'Or the term from the start',
  remaining_months: 'Or the term that remains',
};

/** Something that a file leaves open, with its answers one click away. */
export function Question({ ask, answers, onChange }: Answering & { ask: Ask }) {
  const { answer, choices } = ask;
  const choose = (value: string, field = ask.field) =>
    onChange({
      ...answers,
      [answer]: field === undefined ? value : { ...(answers[answer] as object), [field]: value },
    });
  const list = (standIn?: string) => (
    <Select
      key={standIn}
      {...(standIn ? { label: STAND_INS[standIn] } : { 'aria-label': 'Answer' })}
      placeholder="Choose"
      searchable
      w={360}
      data={choices}
      value={null}
      onChange={(value) => value !== null && choose(value, standIn)}
    />
  );
  return (
    <Alert color="blue" icon={<IconHelpCircle size={18} />}>
      <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
        {ask.text}
      </Text>
      <Group gap="xs" mt="xs" align="flex-end">
        {choices.length > MOST_BUTTONS || answer === 'map'
          ? list()
          : choices.map(({ value, label }) => (
              <Button key={value} variant="default" maw="100%" onClick={() => choose(value)}>
                {label}
              </Button>
            ))}
        {ask.standIns?.map(list)}
      </Group>
    </Alert>
  );
}

/** Why a file could not be read: a question if there is one, and otherwise the refusal. */
export function Obstacle({ error, onRetry, ...answering }: Answering & { error: unknown; onRetry?(): void }) {
  const ask = askOf(error);
  return ask ? <Question ask={ask} {...answering} /> : <ErrorState error={error} onRetry={onRetry} />;
}
