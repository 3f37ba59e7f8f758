import { Alert, Button, Group, Select, Text } from '@mantine/core';
import { IconHelpCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { FileAnswers } from '../../src-main/files/answers.ts';
import type { Ask } from '../../src-main/files/question.ts';
import { ErrorState } from '../components/states.tsx';
import { type Answering, askOf } from './api.ts';

const MOST_BUTTONS = 5;

function answered(answers: FileAnswers, { answer, field }: Ask, value: string): FileAnswers {
  return { ...answers, [answer]: field === undefined ? value : { ...(answers[answer] as object), [field]: value } };
}

/** Something that a file leaves open, with its answers one click away. */
export function Question({ ask, answers, onChange, children }: Answering & { ask: Ask; children?: ReactNode }) {
  const choose = (value: string | null) => value !== null && onChange(answered(answers, ask, value));
  return (
    <Alert color="blue" icon={<IconHelpCircle size={18} />}>
      <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
        {ask.text}
      </Text>
      <Group gap="xs" mt="xs">
        {ask.choices.length > MOST_BUTTONS || ask.answer === 'map' ? (
          <Select
            aria-label="Answer"
            placeholder="Choose"
            searchable
            w={300}
            data={ask.choices}
            value={null}
            onChange={choose}
          />
        ) : (
          ask.choices.map(({ value, label }) => (
            <Button key={value} variant="default" maw="100%" onClick={() => choose(value)}>
              {label}
            </Button>
          ))
        )}
      </Group>
      {children}
    </Alert>
  );
}

/** Why a file could not be read: a question if there is one, and otherwise the refusal. */
export function Obstacle({
  error,
  onRetry,
  children,
  ...answering
}: Answering & { error: unknown; onRetry?(): void; children?: ReactNode }) {
  const ask = askOf(error);
  if (!ask) return <ErrorState error={error} onRetry={onRetry} />;
  return (
    <Question ask={ask} {...answering}>
      {children}
    </Question>
  );
}
