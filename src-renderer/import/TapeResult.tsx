import { Alert, Button, Group, Tabs, Text } from '@mantine/core';
import { useState } from 'react';
import type { TapePreview } from '../../src-main/imports/tape-import.ts';
import type { TapeOutline } from '../../src-main/imports/tape-outline.ts';
import { Assumptions } from '../components/Assumptions.tsx';
import { formatAmount } from '../components/format.ts';
import { Section } from '../components/Page.tsx';
import { Stat, StatRow } from '../components/Stat.tsx';
import { RowNotes } from './RowNotes.tsx';
import { ChangeTable, FileTable, LoanTable, TABLE_HEIGHT } from './TapeTables.tsx';

interface TapeResultProps {
  outline: TapeOutline;
  preview: TapePreview;
  hasBook: boolean;
  keepsGone: boolean;
  onDownloadRows(): void;
}

/** What the tape gives, what it leaves out, and what it would change. */
export function TapeResult({ outline, preview, hasBook, keepsGone, onDownloadRows }: TapeResultProps) {
  const { totals, difference, rejected, skipped } = preview;
  const [chosen, setChosen] = useState<string | null>(null);
  const fitting = totals.count === 0 ? (rejected.count > 0 ? 'rejected' : 'skipped') : hasBook ? 'changes' : 'loans';
  const leftOut = (kind: 'rejected' | 'skipped', label: string) => {
    const { count, first } = preview[kind];
    return (
      <Tabs.Panel value={kind} pt="xs">
        <RowNotes label={label} notes={first} maxHeight={TABLE_HEIGHT} empty={`No row is ${kind}.`} />
        {count > 0 && (
          <Group justify="space-between" mt={4}>
            <Text size="xs" c="dimmed">
              {count > first.length && `The first ${formatAmount(first.length)} are listed.`}
            </Text>
            <Button variant="subtle" size="compact-xs" onClick={onDownloadRows}>
              Download all rows left out
            </Button>
          </Group>
        )}
      </Tabs.Panel>
    );
  };
  return (
    <>
      {preview.warnings.length > 0 && (
        <Alert color="yellow" py="xs">
          {preview.warnings.map((warning) => (
            <Text key={warning} size="xs">
              {warning}
            </Text>
          ))}
        </Alert>
      )}
      <Section>
        <StatRow>
          <Stat label="Loans" value={formatAmount(totals.count)} />
          {totals.byCurrency.map(({ currency, balance }) => (
            <Stat key={currency} label={`Balance (${currency})`} value={formatAmount(balance)} />
          ))}
          <Stat
            label="Rejected"
            explanation="Rows with a fault. They are not saved."
            value={
              <Text inherit span c={rejected.count > 0 ? 'red' : undefined}>
                {formatAmount(rejected.count)}
              </Text>
            }
          />
          <Stat
            label="Skipped"
            explanation="Matured or repaid loans, totals, notes and rows that you left out."
            value={formatAmount(skipped.count)}
          />
          {hasBook && (
            <>
              <Stat label="New" value={formatAmount(difference.new)} />
              <Stat label="Changed" value={formatAmount(difference.changed)} />
              <Stat
                label={keepsGone ? 'Kept' : 'Gone'}
                explanation="In the book, but not among the tape's loans. That includes any whose row is rejected."
                value={formatAmount(difference.gone)}
              />
            </>
          )}
        </StatRow>
      </Section>
      <Section pt={4}>
        <Tabs value={chosen ?? fitting} onChange={setChosen}>
          <Tabs.List>
            {hasBook && <Tabs.Tab value="changes">Changes</Tabs.Tab>}
            <Tabs.Tab value="loans">First loans</Tabs.Tab>
            <Tabs.Tab value="rejected">Rejected rows</Tabs.Tab>
            <Tabs.Tab value="skipped">Skipped rows</Tabs.Tab>
            <Tabs.Tab value="file">The file</Tabs.Tab>
          </Tabs.List>
          <Tabs.Panel value="changes" pt="xs">
            <ChangeTable difference={difference} keepsGone={keepsGone} />
          </Tabs.Panel>
          <Tabs.Panel value="loans" pt="xs">
            <LoanTable loans={preview.loans} />
          </Tabs.Panel>
          {leftOut('rejected', 'Rejected rows')}
          {leftOut('skipped', 'Skipped rows')}
          <Tabs.Panel value="file" pt="xs">
            <FileTable outline={outline} />
          </Tabs.Panel>
        </Tabs>
      </Section>
      {preview.assumptions.length > 0 && (
        <Section>
          <Assumptions items={preview.assumptions} />
        </Section>
      )}
    </>
  );
}
