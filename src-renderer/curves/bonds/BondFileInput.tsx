import { ActionIcon, Alert, Button, Group, Modal, NativeSelect, SimpleGrid, Stack, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { IconX } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { BondFile } from '../../../src-main/files/bonds.ts';
import { Assumptions } from '../../components/Assumptions.tsx';
import { FileDrop } from '../../components/FileDrop.tsx';
import { formatCount } from '../../components/format.ts';
import { ErrorState, Loading } from '../../components/states.tsx';
import { CHOICE_NAMES, FIELD_NAMES, optionsOf } from '../../components/terms.ts';
import { AnswerSelect, DateAnswer, TypedAnswer } from '../../import/AnswerFields.tsx';
import { Obstacle } from '../../import/Question.tsx';
import { RowNotes } from '../../import/RowNotes.tsx';
import { type BondSource, readBondSource } from './bond-source.ts';

type Notes = Pick<BondFile, 'rejected' | 'skipped' | 'assumptions' | 'warnings' | 'asOf' | 'currency'>;

const MOST_ROWS = 500;

function Reading({ notes: { rejected, skipped, assumptions } }: { notes: Notes }) {
  return (
    <>
      <Assumptions items={assumptions} />
      <RowNotes
        label="Rows left out"
        notes={[...rejected, ...skipped].slice(0, MOST_ROWS)}
        empty="No row was left out."
        maxHeight={280}
      />
    </>
  );
}

interface BondFileInputProps {
  /** As "government bonds". */
  noun: string;
  source?: BondSource;
  onChange(source?: BondSource): void;
  error: Error | null;
  onRetry(): void;
  notes?: Notes;
  /** What the file should hold. */
  children: ReactNode;
}

export function BondFileInput({ noun, source, onChange, error, onRetry, notes, children }: BondFileInputProps) {
  const upload = useMutation({ mutationFn: readBondSource, onSuccess: (read) => onChange(read) });
  const [reading, { open, close }] = useDisclosure();
  if (upload.isPending) return <Loading label="Reading" />;
  if (!source) {
    return (
      <Stack gap="xs">
        <FileDrop label={`Choose ${noun}`} onFile={upload.mutate}>
          {children}
        </FileDrop>
        <ErrorState error={upload.error} />
      </Stack>
    );
  }
  const { answers } = source;
  const answer = (next: BondSource['answers']) => onChange({ ...source, answers: next });
  const setField = (field: string, value: string) => {
    const fields = Object.entries({ ...answers.set, [field]: value }).filter(([, text]) => text !== '');
    answer({ ...answers, set: Object.fromEntries(fields) });
  };
  const leftOut =
    notes &&
    [
      notes.rejected.length > 0 && `${formatCount(notes.rejected.length, 'row')} rejected`,
      notes.skipped.length > 0 && `${formatCount(notes.skipped.length, 'row')} skipped`,
    ]
      .filter(Boolean)
      .join(', ');
  return (
    <Stack gap={6} role="group" aria-label={`File of ${noun}`}>
      <Group gap={4} wrap="nowrap">
        <div style={{ minWidth: 0, flex: 1 }}>
          <Text size="xs" c="dimmed">
            {noun.replace(/^./, (first) => first.toUpperCase())}
            {answers.series && `: ${answers.series}`}
          </Text>
          <Text size="sm" fw={550} truncate>
            {source.file.name}
          </Text>
        </div>
        <Button variant="subtle" size="compact-xs" onClick={open}>
          How it was read
        </Button>
        <ActionIcon aria-label={`Remove the ${noun}`} onClick={() => onChange(undefined)}>
          <IconX size={15} />
        </ActionIcon>
      </Group>
      <Obstacle error={error} onRetry={onRetry} answers={answers} onChange={answer} />
      {notes && (leftOut || notes.warnings.length > 0) && (
        <Alert color="yellow" p={6} styles={{ message: { fontSize: 'var(--mantine-font-size-xs)' } }}>
          {[leftOut && `${leftOut}.`, ...notes.warnings].join(' ')}
        </Alert>
      )}
      <Modal opened={reading} onClose={close} title={`How ${source.file.name} was read`} size="lg">
        <Stack gap="sm">
          <SimpleGrid cols={3} spacing="xs">
            <DateAnswer
              label="Date of the prices"
              value={answers.asOf ?? notes?.asOf}
              onCommit={(asOf) => answer({ ...answers, asOf, quoteDate: undefined })}
            />
            <TypedAnswer
              label="Currency"
              maxLength={3}
              value={notes?.currency ?? answers.currency}
              onCommit={(text) => answer({ ...answers, currency: text?.toUpperCase() })}
            />
            <AnswerSelect answer="dateOrder" answers={answers} onChange={answer} />
            {(['frequency', 'day_count'] as const).map((field) => (
              <NativeSelect
                key={field}
                label={`${FIELD_NAMES[field]} if none`}
                data={[{ value: '', label: 'As assumed below' }, ...optionsOf(CHOICE_NAMES[field])]}
                value={answers.set?.[field] ?? ''}
                onChange={({ currentTarget }) => setField(field, currentTarget.value)}
              />
            ))}
          </SimpleGrid>
          {notes && <Reading notes={notes} />}
          <Group>
            <Button
              variant="default"
              disabled={Object.keys(answers).length === 0}
              onClick={() => {
                answer({});
                close();
              }}
            >
              Clear my answers
            </Button>
          </Group>
        </Stack>
      </Modal>
    </Stack>
  );
}
