import { Button, Checkbox, Group, Modal, Select, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { FileAnswers } from '../../src-main/files/answers.ts';
import type { ColumnValue } from '../../src-main/imports/tape-outline.ts';
import { json } from '../api/client.ts';
import { type Column, FigureTable } from '../components/FigureTable.tsx';
import { formatAmount } from '../components/format.ts';
import { Loaded } from '../components/states.tsx';
import { CHOICE_NAMES, type ChoiceField, optionsOf } from '../components/terms.ts';
import { type Answering, imports } from './api.ts';
import { fieldName } from './fields.ts';

interface ValuesProps {
  fileId: number;
  answers: FileAnswers;
  heading: string;
  field?: ChoiceField;
  /** The control beside each value. */
  control: Column<ColumnValue>;
}

function Values({ fileId, answers: { sheet, encoding, map }, heading, field, control }: ValuesProps) {
  const request = { fileId, answers: { sheet, encoding, map }, heading, field };
  const values = useQuery({
    queryKey: ['column values', request],
    queryFn: () => json(imports.tape.values.$post({ json: request })),
  });
  return (
    <Loaded query={values} label="Reading the column">
      {(rows) => (
        <FigureTable
          label={`Values of ${heading}`}
          empty="The column is empty."
          maxHeight="50vh"
          rows={rows}
          columns={[
            { heading: 'Value', cell: ({ value }) => value, text: true },
            { heading: 'Rows', cell: ({ count }) => formatAmount(count) },
            { ...control, text: true },
          ]}
        />
      )}
    </Loaded>
  );
}

function Dialog({ title, onClose, children }: { title: string; onClose(): void; children: ReactNode }) {
  return (
    <Modal opened title={title} onClose={onClose}>
      <Stack gap="xs">
        {children}
        <Group justify="flex-end">
          <Button onClick={onClose}>Done</Button>
        </Group>
      </Stack>
    </Modal>
  );
}

type DialogProps = Answering & { fileId: number; onClose(): void };

/** What each code in a column means, such as `V` for floating. */
export function CodesDialog({
  field,
  heading,
  onClose,
  onChange,
  ...reading
}: DialogProps & { field: ChoiceField; heading: string }) {
  const entries = reading.answers.mapValue ?? [];
  const isFor = (value: string) => (entry: (typeof entries)[number]) =>
    entry.field === field && entry.from.toLowerCase() === value.toLowerCase();
  const cell = ({ value, readAs }: ColumnValue) => {
    const meaning = entries.findLast(isFor(value))?.to ?? readAs ?? null;
    const others = entries.filter((entry) => !isFor(value)(entry));
    return (
      <Select
        aria-label={`Meaning of ${value}`}
        placeholder="Not understood"
        error={meaning === null}
        data={optionsOf(CHOICE_NAMES[field])}
        value={meaning}
        onChange={(to) => to && onChange({ ...reading.answers, mapValue: [...others, { field, from: value, to }] })}
      />
    );
  };
  return (
    <Dialog title={`Codes in ${heading}`} onClose={onClose}>
      <Values {...reading} heading={heading} field={field} control={{ heading: fieldName(field), cell, width: 180 }} />
    </Dialog>
  );
}

/** Leaves rows out by a column's value, such as a status that means repaid. */
export function LeaveOutDialog({ headings, onClose, onChange, ...reading }: DialogProps & { headings: string[] }) {
  const rules = reading.answers.skip ?? [];
  const [heading, setHeading] = useState<string | null>(
    rules.at(0)?.column ?? headings.find((name) => /status/i.test(name)) ?? null,
  );
  const cell = ({ value }: ColumnValue) => {
    const others = rules.filter((rule) => rule.column !== heading || rule.value !== value);
    const skip = others.length < rules.length ? others : [...rules, { column: heading ?? '', value }];
    return (
      <Checkbox
        aria-label={`Leave out ${value}`}
        checked={others.length < rules.length}
        onChange={() => onChange({ ...reading.answers, skip })}
      />
    );
  };
  return (
    <Dialog title="Leave rows out" onClose={onClose}>
      <Select
        label="By the column"
        placeholder="Choose"
        searchable
        data={headings}
        value={heading}
        onChange={setHeading}
      />
      {heading === null ? (
        <Text size="xs" c="dimmed">
          Choose a column such as a status, and tick the values that are not part of the book.
        </Text>
      ) : (
        <Values {...reading} heading={heading} control={{ heading: 'Leave out', cell, width: 80 }} />
      )}
    </Dialog>
  );
}
