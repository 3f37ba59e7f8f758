import { Button, Group, Select, SimpleGrid, Text } from '@mantine/core';
import { useState } from 'react';
import type { TapeOutline } from '../../src-main/imports/tape-outline.ts';
import { Section } from '../components/Page.tsx';
import type { ChoiceField } from '../components/terms.ts';
import { AnswerSelect } from './AnswerFields.tsx';
import { CodesDialog, LeaveOutDialog } from './ColumnValues.tsx';
import { FieldMapping } from './FieldMapping.tsx';
import { fieldName } from './fields.ts';
import { useMappings, type useTape } from './use-tape.ts';

const AMOUNTS = ['ones', 'thousands', 'millions', 'billions'] as const;

/** The fields whose bare numbers may be in more than one unit. */
const UNITS = {
  balance: AMOUNTS,
  original_balance: AMOUNTS,
  balloon: AMOUNTS,
  term_months: ['months', 'years'],
  remaining_months: ['months', 'years'],
  margin_bp: ['bp', 'percent', 'decimal'],
  spread_bp: ['bp', 'percent', 'decimal'],
  floor: ['percent', 'decimal', 'bp'],
  cap: ['percent', 'decimal', 'bp'],
  penalty: ['percent', 'decimal', 'bp'],
  pd: ['percent', 'decimal', 'bp'],
  recovery: ['percent', 'decimal'],
} as const;
const UNIT_NAMES = {
  ones: 'Ones',
  thousands: 'Thousands',
  millions: 'Millions',
  billions: 'Billions',
  months: 'Months',
  years: 'Years',
  percent: 'Percent',
  decimal: 'Decimals',
  bp: 'Basis points',
};

/** Everything that decides how the tape is read. */
export function TapeSettings({ tape, outline }: { tape: ReturnType<typeof useTape>; outline: TapeOutline }) {
  const { answers, setAnswers, request } = tape;
  const answering = { answers, onChange: setAnswers };
  const mappings = useMappings().data ?? [];
  const [dialog, setDialog] = useState<ChoiceField | 'leave out'>();
  const dialogProps = { ...answering, fileId: request.fileId, onClose: () => setDialog(undefined) };
  const unitSelect = (field: keyof typeof UNITS) => {
    const { [field]: unit, ...others } = answers.unit ?? {};
    return (
      <Select
        key={field}
        label={`${fieldName(field)} unit`}
        placeholder="From the file"
        allowDeselect
        data={UNITS[field].map((value) => ({ value, label: UNIT_NAMES[value] }))}
        value={unit ?? null}
        onChange={(value) => setAnswers({ ...answers, unit: value ? { ...others, [field]: value } : others })}
      />
    );
  };
  return (
    <>
      <Section
        title="Columns"
        actions={
          mappings.length > 0 && (
            <Select
              aria-label="Saved mapping"
              placeholder="No saved mapping"
              w={180}
              clearable
              clearButtonProps={{ 'aria-label': 'Use no saved mapping' }}
              data={mappings.map(({ name }) => name)}
              value={tape.mappingName}
              onChange={(chosen) => tape.applyMapping(mappings.find(({ name }) => name === chosen))}
            />
          )
        }
      >
        <FieldMapping {...answering} outline={outline} onCodes={setDialog} />
        <Group gap="xs" mt="xs" wrap="nowrap" align="baseline">
          <Button variant="default" size="compact-xs" flex="none" onClick={() => setDialog('leave out')}>
            Leave rows out
          </Button>
          <Text size="xs" c="dimmed" style={{ overflowWrap: 'anywhere' }}>
            {answers.skip?.map(({ value }) => value).join(', ') || 'by a status or another code'}
          </Text>
        </Group>
      </Section>
      <Section title="Formats">
        <SimpleGrid cols={2} spacing="xs" verticalSpacing={6}>
          {outline.sheets.length > 1 && (
            <Select
              label="Sheet"
              data={outline.sheets}
              value={outline.sheet}
              onChange={(sheet) => sheet && setAnswers({ asOf: answers.asOf, sheet })}
            />
          )}
          <AnswerSelect {...answering} answer="dateOrder" />
          <AnswerSelect {...answering} answer="rateUnit" />
          <AnswerSelect {...answering} answer="decimalMark" />
          {outline.sheets.length === 0 && <AnswerSelect {...answering} answer="encoding" />}
          {(Object.keys(UNITS) as (keyof typeof UNITS)[]).filter((field) => outline.columns[field]).map(unitSelect)}
        </SimpleGrid>
      </Section>
      {dialog === 'leave out' && <LeaveOutDialog {...dialogProps} headings={outline.headings} />}
      {dialog && dialog !== 'leave out' && (
        <CodesDialog {...dialogProps} field={dialog} heading={outline.columns[dialog] ?? ''} />
      )}
    </>
  );
}
