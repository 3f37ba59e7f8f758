import { NativeSelect, SimpleGrid, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { Trade, TradeKind } from '../../../src-main/risk/trade.ts';
import { failureOf, fieldErrors } from '../../api/refusal.ts';
import type { Run } from '../../api/run.ts';
import { DateField } from '../../components/DateField.tsx';
import { NumberField } from '../../components/NumberField.tsx';
import { CHOICE_NAMES, FIELD_NAMES, optionsOf } from '../../components/terms.ts';
import { FormModal } from '../FormModal.tsx';
import { assess } from './api.ts';
import { KIND_NAMES } from './words.ts';

type Amortisation = NonNullable<Trade['amortisation']>;

const SWAP_SIDES = { pay: 'Pay fixed', receive: 'Receive fixed' };
const OPTION_SIDES = { buy: 'Buy', sell: 'Sell' };

/** What each kind calls its start and its rate, and how it pays. */
function wordsFor(kind: TradeKind): { start: string; rate: string; terms: string } {
  if (kind === 'swap')
    return { start: 'Start', rate: 'Fixed rate', terms: 'Pays yearly, ACT/360, against the curve’s overnight rate.' };
  if (kind === 'cap' || kind === 'floor')
    return { start: 'Start', rate: 'Strike', terms: 'On the three-month rate, quarterly, ACT/360.' };
  if (kind === 'bermudan')
    return {
      start: 'First exercise',
      rate: 'Strike',
      terms: 'The right to receive fixed on what is left of the notional.',
    };
  if (kind.startsWith('bond'))
    return {
      start: 'Expiry',
      rate: 'Coupon',
      terms: 'European, on a default-free bond that starts at expiry and pays twice a year, 30/360.',
    };
  return { start: 'Expiry', rate: 'Strike', terms: 'European, on a swap that pays yearly, ACT/360.' };
}

const hasFixing = (kind: TradeKind): boolean => ['swap', 'cap', 'floor'].includes(kind);

/** The trade as another kind, without the fields that no longer apply. */
function asKind(trade: Partial<Trade>, kind: TradeKind, tradeDate: string): Partial<Trade> {
  const sides = Object.keys(kind === 'swap' ? SWAP_SIDES : OPTION_SIDES) as Trade['side'][];
  const amortisation = {
    tradeDate,
    balance: 100,
    frequency: 'annual',
    day_count: 'ACT/360',
    repayment: 'linear',
    prepay: 'payment-dates',
  } as const;
  return {
    ...trade,
    kind,
    side: sides.find((side) => side === trade.side) ?? sides[0],
    fixing: hasFixing(kind) ? trade.fixing : undefined,
    strikePrice: kind.startsWith('bond') ? trade.strikePrice : undefined,
    amortisation: kind === 'bermudan' ? amortisation : undefined,
  };
}

function AmortisationFields({ terms, onChange }: { terms: Amortisation; onChange(terms: Amortisation): void }) {
  const { custom, ...regular } = CHOICE_NAMES.repayment;
  const { none: _none, ...rights } = CHOICE_NAMES.prepay;
  // Terms that differ from the loan's are no longer its ideal hedge.
  const change = (patch: object) => onChange({ ...terms, ...patch, loanId: undefined });
  const choice = (
    field: 'repayment' | 'frequency' | 'day_count' | 'prepay',
    names: Record<string, string>,
    label = FIELD_NAMES[field],
  ) => (
    <NativeSelect
      label={label}
      data={optionsOf(names)}
      value={terms[field]}
      onChange={({ currentTarget }) => change({ [field]: currentTarget.value })}
    />
  );
  return (
    <>
      {choice('repayment', terms.instalments ? { ...regular, custom } : regular, 'Run-off')}
      {choice('frequency', CHOICE_NAMES.frequency)}
      {choice('day_count', CHOICE_NAMES.day_count)}
      {choice('prepay', rights, 'Exercise')}
      <DateField
        label="Full notional until"
        value={terms.interest_only_until}
        onChange={(date) => change({ interest_only_until: date })}
      />
    </>
  );
}

interface TradeFormProps {
  run: Run;
  /** Absent for a new one. */
  trade?: Trade;
  currency: string;
  onDone(trade: Trade): void;
  onClose(): void;
}

export function TradeForm({ run, trade: given, currency, onDone, onClose }: TradeFormProps) {
  const [trade, setTrade] = useState<Partial<Trade>>(given ?? { kind: 'swap', side: 'pay', currency, start: run.asOf });
  const { kind = 'swap', amortisation } = trade;
  const check = useMutation({
    mutationFn: () => assess(run, { target: 'book', trades: [trade as Trade] }),
    onSuccess: () => onDone(trade as Trade),
  });
  const errors = fieldErrors(failureOf(check.error)?.fields, 'trades.0.');
  const field = <Name extends keyof Trade>(name: Name) => ({
    value: trade[name],
    error: errors.get(name),
    onChange: (value?: Trade[Name]) => setTrade({ ...trade, [name]: value }),
  });
  const choice = (name: 'side' | 'currency') => ({
    value: trade[name],
    onChange: ({ currentTarget }: { currentTarget: HTMLSelectElement }) =>
      setTrade({ ...trade, [name]: currentTarget.value }),
  });
  const words = wordsFor(kind);
  const currencies = new Set([given?.currency ?? currency, ...run.inputs.yieldCurves.map((curve) => curve.currency)]);
  return (
    <FormModal
      title={given ? 'Edit trade' : 'New trade'}
      action={given ? 'Change trade' : 'Add to the hedge'}
      width={680}
      submission={check}
      onSubmit={check.mutate}
      onClose={onClose}
    >
      <SimpleGrid cols={3} spacing="xs">
        <NativeSelect
          data-autofocus
          label="Instrument"
          data={optionsOf(KIND_NAMES)}
          value={kind}
          onChange={({ currentTarget }) => setTrade(asKind(trade, currentTarget.value as TradeKind, run.asOf))}
        />
        <NativeSelect label="Side" data={optionsOf(kind === 'swap' ? SWAP_SIDES : OPTION_SIDES)} {...choice('side')} />
        <NativeSelect label="Currency" data={[...currencies]} {...choice('currency')} />
        <NumberField label="Notional" {...field('notional')} />
        <DateField label={words.start} {...field('start')} />
        <DateField label="End" {...field('end')} />
        <NumberField label={words.rate} unit="%" {...field('rate')} />
        {kind.startsWith('bond') && (
          <NumberField label="Strike price" unit="per 100" placeholder="100" {...field('strikePrice')} />
        )}
        {hasFixing(kind) && (
          <NumberField
            label="Floating rate so far"
            description="For a period that is running."
            unit="%"
            {...field('fixing')}
          />
        )}
        {amortisation && <AmortisationFields terms={amortisation} onChange={field('amortisation').onChange} />}
      </SimpleGrid>
      <Text size="xs" c="dimmed">
        {words.terms}
        {amortisation?.penalty && ` Exercise costs the loan’s penalty of ${amortisation.penalty}%.`}
      </Text>
    </FormModal>
  );
}
