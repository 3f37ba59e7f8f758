import { Button, Group, NativeSelect, Stack, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import type { LoanRecord } from '../../src-main/book/loan-record.ts';
import { failureOf, messageOf } from '../api/refusal.ts';
import { FigureTable } from '../components/FigureTable.tsx';
import { DASH, formatBp, formatPercent } from '../components/format.ts';
import { Explained } from '../components/MeasureLabel.tsx';
import { NumberField } from '../components/NumberField.tsx';
import { choiceName, optionsOf } from '../components/terms.ts';
import { useDraft } from '../components/use-draft.ts';
import { aboutLoan, PAUSE_MS, useLoanAnswer } from './api.ts';
import classes from './models.module.css';

interface PanelProps {
  loan: LoanRecord;
  /** Puts a solved figure into the form. */
  onChange?(patch: Pick<Partial<LoanRecord>, 'rate' | 'penalty'>): void;
}

const COST_UNITS = { premiumBp: 'bp a year', percentOfBalance: '% of the balance' };

function FlatPenalty({ loan, onChange }: PanelProps) {
  const { draft, change } = useDraft<{ cost?: number; unit: string }>('option cost', { unit: 'premiumBp' });
  const [wanted] = useDebouncedValue(draft.cost, PAUSE_MS);
  const cost =
    wanted === undefined
      ? undefined
      : draft.unit === 'premiumBp'
        ? { premiumBp: wanted }
        : { percentOfBalance: wanted };
  const answer = useLoanAnswer('penalty', cost && { loan, cost }, aboutLoan.penalty.$post);
  const penalty = cost && answer.data?.penalty;
  const pending = wanted !== draft.cost || answer.isFetching;
  return (
    <>
      <div className={classes.fields}>
        <NumberField
          label="Wanted option cost"
          placeholder="To solve a penalty"
          value={draft.cost}
          onChange={(cost) => change({ cost })}
          error={answer.error && (failureOf(answer.error)?.fields?.[0].message ?? messageOf(answer.error))}
        />
        <NativeSelect
          label="Cost in"
          value={draft.unit}
          data={optionsOf(COST_UNITS)}
          onChange={({ currentTarget }) => change({ unit: currentTarget.value })}
        />
      </div>
      {cost && (
        <Group
          justify="space-between"
          className={pending ? classes.outdated : undefined}
          data-loading={pending || undefined}
        >
          <Text size="xs" role="status">
            Flat penalty for that cost: <b>{penalty === 0 ? 'none needed' : formatPercent(penalty, 3)}</b>
          </Text>
          {onChange && penalty !== undefined && (
            <Button
              variant="default"
              size="compact-xs"
              disabled={pending}
              onClick={() => onChange({ penalty: penalty.toFixed(3) })}
            >
              Use this penalty
            </Button>
          )}
        </Group>
      )}
    </>
  );
}

function FairRate({ loan, onChange }: PanelProps) {
  const { data, error, isFetching } = useLoanAnswer('fair rate', { loan }, aboutLoan['fair-rate'].$post);
  if (error) {
    return (
      <Text size="xs" c="dimmed">
        No fair rate: {messageOf(error)}
      </Text>
    );
  }
  const parts = [
    ['Risk-free rate', formatPercent(data?.riskFreeRate, 3)],
    ...(data && Math.abs(data.spreadPremiumBp) >= 0.05
      ? [['Discount spread and funding', formatBp(data.spreadPremiumBp)]]
      : []),
    ['Credit premium', formatBp(data?.creditPremiumBp)],
    ['Prepayment premium', formatBp(data?.prepaymentPremiumBp)],
  ];
  const explanation = `The lowest rate at which the loan is worth its balance plus accrued interest. Model: ${choiceName('model', data?.model ?? DASH)}.`;
  return (
    <Stack gap={4} className={isFetching ? classes.outdated : undefined} data-loading={isFetching || undefined}>
      <FigureTable
        label="Fair rate"
        rows={parts}
        total={['Fair rate', formatPercent(data?.fairRate, 3)]}
        columns={[
          {
            heading: <Explained explanation={explanation}>The rate for par</Explained>,
            text: true,
            cell: ([name]) => name,
          },
          { heading: 'A year', cell: ([, figure]) => figure },
        ]}
      />
      {onChange && (
        <Button
          variant="default"
          size="compact-xs"
          ml="auto"
          disabled={!data || isFetching}
          onClick={() => data && onChange({ rate: Number(data.fairRate.toFixed(4)) })}
        >
          Use the fair rate
        </Button>
      )}
    </Stack>
  );
}

/** Prices new business: the level premium for credit and for the right to prepay. */
export function FairRatePanel(props: PanelProps) {
  if (props.loan.rate_type === 'floating') return null;
  return (
    <Stack gap={6} mt={4}>
      <FairRate {...props} />
      {props.loan.prepay !== 'none' && <FlatPenalty {...props} />}
    </Stack>
  );
}
