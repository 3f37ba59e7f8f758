import { Divider, NativeSelect } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { BehaviouralRecord, RuleRecord, SpeedRecord } from '../../../src-main/book/prepayment-settings.ts';
import { json } from '../../api/client.ts';
import { failureOf, fieldErrors } from '../../api/refusal.ts';
import { FormModal } from '../../risk/FormModal.tsx';
import { behaviour } from '../api.ts';
import classes from '../behaviour.module.css';
import { RULE_KINDS } from '../words.ts';
import { HeldFields, ResponseFields } from './BehaviourFields.tsx';
import { type FieldsOf, SpeedFields } from './SpeedFields.tsx';

type Kind = RuleRecord['kind'];

const KINDS = Object.keys(RULE_KINDS) as Kind[];
const SPEED_KINDS = KINDS.filter((kind) => kind !== 'optimal' && kind !== 'behavioural');

const startingRules = (defaultRule: BehaviouralRecord): Record<Kind, RuleRecord> => ({
  optimal: { kind: 'optimal' },
  cpr: { kind: 'cpr', cpr: 8 },
  psa: { kind: 'psa', psa: 100 },
  vector: {
    kind: 'vector',
    points: [
      { age: 1, cpr: 2 },
      { age: 30, cpr: 8 },
    ],
  },
  'log-logistic': defaultRule.base,
  behavioural: defaultRule,
});

function KindSelect(props: { label: string; kinds: Kind[]; value: Kind; onChange(kind: Kind): void }) {
  const { label, kinds, value, onChange } = props;
  return (
    <NativeSelect
      data-autofocus
      label={label}
      description={RULE_KINDS[value].meaning}
      style={{ gridColumn: 'span 2' }}
      data={kinds.map((kind) => ({ value: kind, label: RULE_KINDS[kind].label }))}
      value={value}
      onChange={({ currentTarget }) => onChange(currentTarget.value as Kind)}
    />
  );
}

export function RuleFields({ defaultRule, ...form }: FieldsOf<RuleRecord> & { defaultRule: BehaviouralRecord }) {
  const { value, onChange, errorAt } = form;
  const starting = startingRules(defaultRule);
  const withBase = (base: SpeedRecord) => onChange({ ...(value as BehaviouralRecord), base });
  return (
    <>
      <div className={classes.fields}>
        <KindSelect label="Rule" kinds={KINDS} value={value.kind} onChange={(kind) => onChange(starting[kind])} />
        {value.kind !== 'optimal' && value.kind !== 'behavioural' && <SpeedFields {...form} value={value} />}
      </div>
      {value.kind === 'behavioural' && (
        <>
          <div className={classes.fields}>
            <KindSelect
              label="Base speed"
              kinds={SPEED_KINDS}
              value={value.base.kind}
              onChange={(kind) => withBase(starting[kind] as SpeedRecord)}
            />
            <SpeedFields value={value.base} onChange={withBase} errorAt={(path) => errorAt(`base.${path}`)} />
          </div>
          <Divider />
          <ResponseFields {...form} value={value} />
          <HeldFields {...form} value={value} />
        </>
      )}
    </>
  );
}

interface RuleModalProps<Rule> {
  title: string;
  /** The button's text. */
  action: string;
  rule: Rule;
  /** Given the rule once it is checked, with a default in each empty field. */
  onChosen(rule: Rule): unknown;
  onClose(): void;
  children(form: FieldsOf<Rule>): ReactNode;
}

export function RuleModal<Rule extends RuleRecord>(props: RuleModalProps<Rule>) {
  const { title, action, rule, onChosen, onClose, children } = props;
  const [value, setValue] = useState(rule);
  const submission = useMutation({
    mutationFn: async () => onChosen((await json(behaviour.rule.$post({ json: value }))) as Rule),
    onSuccess: onClose,
  });
  const errors = fieldErrors(failureOf(submission.error)?.fields);
  const onChange = (changed: Rule) => {
    setValue(changed);
    submission.reset();
  };
  return (
    <FormModal {...{ title, action, submission, onClose }} width={800} onSubmit={() => submission.mutate()}>
      {children({ value, onChange, errorAt: (path) => errors.get(path) })}
    </FormModal>
  );
}
