import { Button, Group, Text } from '@mantine/core';
import { useState } from 'react';
import type { SegmentRow } from '../../../src-main/behaviour/segments.ts';
import { FigureTable } from '../../components/FigureTable.tsx';
import { formatAmount } from '../../components/format.ts';
import { Explained } from '../../components/MeasureLabel.tsx';
import { notifyError } from '../../components/notify.ts';
import { Section } from '../../components/Page.tsx';
import { type Segments, usePrepayment } from '../api.ts';
import { DEFAULT_SEGMENT, summaryOf } from '../words.ts';
import { RuleFields, RuleModal } from './RuleModal.tsx';

const whose = (segment: string | null): string => (segment === null ? 'the default rule' : `the rule for ${segment}`);

export function SegmentRules({ segments, defaultRule }: Segments) {
  const { ruleOf, assign, unassign } = usePrepayment();
  const [edited, setEdited] = useState<SegmentRow>();
  const name = ({ segment }: SegmentRow) =>
    segment ?? (
      <Explained explanation="For every loan whose segment has no rule of its own.">
        <b>{DEFAULT_SEGMENT}</b>
      </Explained>
    );
  const rule = ({ segment, hasOwnRule }: SegmentRow) =>
    hasOwnRule ? (
      summaryOf(ruleOf(segment))
    ) : (
      <Text inherit span c="dimmed">
        As the default
      </Text>
    );
  const actions = (row: SegmentRow) => {
    const { segment, hasOwnRule } = row;
    return (
      <Group gap={4} justify="flex-end" wrap="nowrap">
        {hasOwnRule && segment !== null && (
          <Button
            size="compact-xs"
            variant="subtle"
            aria-label={`Clear ${whose(segment)}`}
            onClick={() => unassign(segment).catch(notifyError)}
          >
            Clear
          </Button>
        )}
        <Button
          size="compact-xs"
          variant="default"
          aria-label={`Change ${whose(segment)}`}
          onClick={() => setEdited(row)}
        >
          Change
        </Button>
      </Group>
    );
  };
  return (
    <Section title="Who prepays" description="Every value, statistic, scenario, hedge and report follows these rules.">
      <FigureTable<SegmentRow>
        label="Prepayment rules by segment"
        rows={segments}
        maxHeight={330}
        columns={[
          { heading: 'Segment', text: true, cell: name, width: '27%' },
          { heading: 'Loans', cell: ({ count }) => formatAmount(count), width: 60 },
          { heading: 'Rule', text: true, cell: rule },
          { heading: 'Actions', cell: actions, width: 130 },
        ]}
      />
      {edited && (
        <RuleModal
          title={`Change ${whose(edited.segment)}`}
          action="Assign"
          rule={ruleOf(edited.segment)}
          onChosen={(chosen) => assign(edited.segment, chosen)}
          onClose={() => setEdited(undefined)}
        >
          {(form) => <RuleFields {...form} defaultRule={defaultRule} />}
        </RuleModal>
      )}
    </Section>
  );
}
