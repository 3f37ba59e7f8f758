import { Badge, Button, Group, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { BehaviouralRecord, RuleRecord } from '../../../src-main/book/prepayment-settings.ts';
import { usePortfolio } from '../../api/portfolio.ts';
import { Section } from '../../components/Page.tsx';
import { useDraft } from '../../components/use-draft.ts';
import { usePrepayment } from '../api.ts';
import { RuleFields, RuleModal } from '../rules/RuleModal.tsx';
import { summaryOf } from '../words.ts';

interface StudyProps {
  segment: string | undefined;
  defaultRule: BehaviouralRecord;
  /** Chooses what is studied. */
  picker?: ReactNode;
  children(rule: RuleRecord): ReactNode;
}

/** Studies the segment's rule, or another that is only tried. Optimal exercise has no speed, so a rule stands in. */
export function Study({ segment, defaultRule, picker, children }: StudyProps) {
  const assigned = usePrepayment().ruleOf(segment);
  const { draft, change, discard } = useDraft<{ tried?: RuleRecord }>(`tried rule ${usePortfolio().id}`, {});
  const [editing, setEditing] = useState(false);
  const rule = draft.tried ?? (assigned.kind === 'optimal' ? defaultRule : assigned);
  const isAssigned = JSON.stringify(rule) === JSON.stringify(assigned);
  return (
    <>
      <Section py="xs">
        <Group gap="xs">
          {picker}
          <Text size="xs" flex="1 1 16rem" component="div">
            <Badge size="sm" mr={6} color={isAssigned ? 'blue' : 'yellow'}>
              {isAssigned ? 'Assigned' : 'Tried only'}
            </Badge>
            {summaryOf(rule)}
            {!isAssigned && (
              <Text inherit c="dimmed">
                The book uses: {summaryOf(assigned)}
              </Text>
            )}
          </Text>
          {draft.tried && (
            <Button variant="subtle" onClick={discard}>
              Reset
            </Button>
          )}
          <Button variant="default" onClick={() => setEditing(true)}>
            Try another rule
          </Button>
        </Group>
      </Section>
      {children(rule)}
      {editing && (
        <RuleModal
          title="Try a rule, without assigning it"
          action="Try it"
          rule={rule}
          onChosen={(tried) => change({ tried })}
          onClose={() => setEditing(false)}
        >
          {(form) => <RuleFields {...form} defaultRule={defaultRule} />}
        </RuleModal>
      )}
    </>
  );
}
