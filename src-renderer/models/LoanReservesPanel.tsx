import { Group, NativeSelect, Stack } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useState } from 'react';
import type { LoanRecord } from '../../src-main/book/loan-record.ts';
import type { LoanReserves, ReservesChoices } from '../../src-main/models/loan-models.ts';
import { failureOf, fieldErrors } from '../api/refusal.ts';
import { Assumptions } from '../components/Assumptions.tsx';
import { FigureTable } from '../components/FigureTable.tsx';
import { formatAmount, formatDate, formatNumber } from '../components/format.ts';
import { NumberField } from '../components/NumberField.tsx';
import { Section } from '../components/Page.tsx';
import { Stat, StatRow } from '../components/Stat.tsx';
import { Empty, Loaded } from '../components/states.tsx';
import { aboutLoan, PAUSE_MS, useLoanAnswer } from './api.ts';
import classes from './models.module.css';
import { Shadable, shaded } from './ResultTable.tsx';

type Node = LoanReserves['dates'][number]['nodes'][number];

function Nodes({ nodes, currency }: { nodes: Node[]; currency: string }) {
  const column = (heading: string, field: Exclude<keyof Node, 'prepay'>, digits: number, explanation?: string) => ({
    heading,
    explanation,
    cell: (node: Node) => shaded(node.prepay, formatNumber(node[field], digits)),
  });
  return (
    <Shadable>
      <FigureTable
        label="Reserves by node"
        rows={nodes}
        columns={[
          column('Short rate (%)', 'shortRate', 2),
          column('Hazard (%)', 'hazard', 2),
          column(
            'Chance (%)',
            'probability',
            1,
            'The node’s share of the date’s state prices. Remote nodes are left out.',
          ),
          column(
            `Financial reserve (${currency})`,
            'financialReserve',
            0,
            'What is owed, less the default-free loan’s value. Negative: rates give a reason to prepay.',
          ),
          column(
            `Insurance reserve (${currency})`,
            'insuranceReserve',
            0,
            'The price of default insurance less the premiums to come. Negative: credit gives a reason to prepay.',
          ),
          column(`Exercise gain (${currency})`, 'exerciseGain', 0, 'Minus the two reserves, less any penalty.'),
          column(
            `Option value (${currency})`,
            'optionValue',
            0,
            'The greater of the exercise gain and the worth of waiting.',
          ),
        ]}
      />
    </Shadable>
  );
}

function Sources({ reserves, currency }: { reserves: LoanReserves; currency: string }) {
  const amount = (label: string, figure: number, explanation: string) => (
    <Stat label={`${label} (${currency})`} value={formatAmount(figure)} explanation={explanation} />
  );
  return (
    <StatRow>
      {amount(
        'Lattice option',
        reserves.optionValue,
        'The sum of the next three figures. It differs from the option cost above if that uses another model.',
      )}
      {amount(
        'From rates',
        reserves.fromRates,
        'Today’s value of minus the financial reserve, wherever the borrower prepays.',
      )}
      {amount(
        'From credit',
        reserves.fromCredit,
        'The same for the insurance reserve. Negative: credit holds the borrower back.',
      )}
      {amount('From the penalty', reserves.fromPenalty, 'Today’s value of the penalties that the borrower pays.')}
      {amount('Insurance price', reserves.insurancePrice, 'Today’s value of what default would take from the lender.')}
    </StatRow>
  );
}

function FixedLoanReserves({ loan }: { loan: LoanRecord }) {
  const [typed, setTyped] = useState<Partial<ReservesChoices>>({});
  const [choices] = useDebouncedValue(typed, PAUSE_MS);
  const [chosenDate, setDate] = useState<string>();
  const answer = useLoanAnswer('reserves', { loan, choices }, aboutLoan.reserves.$post);
  const errors = fieldErrors(failureOf(answer.error)?.fields);
  const dates = answer.data?.dates ?? [];
  const shown = dates.find(({ date }) => date === chosenDate) ?? dates[Math.ceil((dates.length - 1) / 4)];
  const pending = choices !== typed || answer.isFetching;
  const choice = (name: keyof ReservesChoices) => ({
    value: typed[name],
    error: errors.get(`choices.${name}`),
    onChange: (figure?: number) => setTyped({ ...typed, [name]: figure }),
  });
  return (
    <Stack gap="sm">
      <Group grow align="flex-start" maw={720}>
        <NumberField {...choice('hazardRise')} label="Hazard rise for 1 point of rate" unit="%" placeholder="0" />
        <NumberField
          {...choice('premiumBp')}
          label="Default premium in the rate"
          unit="bp"
          placeholder={`Fair today: ${formatNumber(answer.data?.fairPremiumBp, 1)}`}
        />
        <NativeSelect
          label="Nodes on"
          value={shown?.date ?? ''}
          disabled={!shown}
          data={dates.map(({ date }) => ({ value: date, label: formatDate(date) }))}
          onChange={({ currentTarget }) => setDate(currentTarget.value)}
        />
      </Group>
      {errors.size === 0 && (
        <Loaded query={answer} label="Fitting the lattice">
          {(reserves) => (
            <Stack gap="sm" className={pending ? classes.outdated : undefined} data-loading={pending || undefined}>
              <Sources reserves={reserves} currency={loan.currency} />
              <Nodes nodes={shown.nodes} currency={loan.currency} />
              <Assumptions items={reserves.assumptions} />
            </Stack>
          )}
        </Loaded>
      )}
    </Stack>
  );
}

export function LoanReservesPanel({ loan }: { loan: LoanRecord }) {
  return (
    <Section
      title="Why the borrower prepays"
      description="The incentive, split into a financial and an insurance reserve (Artzner and Delbaen, 1992)."
    >
      {loan.rate_type === 'fixed' ? (
        <FixedLoanReserves loan={loan} />
      ) : (
        <Empty title="For fixed-rate loans">
          A floating rate follows the market, so this borrower’s incentive comes from credit, funding and any floor.
        </Empty>
      )}
    </Section>
  );
}
