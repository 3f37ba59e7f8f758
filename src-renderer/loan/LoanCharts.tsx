import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { DatedLevel, LoanOutlook } from '../../src-main/analysis/outlook.ts';
import { CashFlowChart } from '../charts/CashFlowChart.tsx';
import { LineChart } from '../charts/LineChart.tsx';
import { formatAmount, formatBp, formatChange, formatPercent } from '../components/format.ts';
import { Section } from '../components/Page.tsx';
import classes from './loan.module.css';

function Instead({ children }: { children: ReactNode }) {
  return (
    <Text size="xs" c="dimmed" ta="center" m="auto" maw={300}>
      {children}
    </Text>
  );
}

function PrepaymentChart({ prepayment }: Pick<LoanOutlook, 'prepayment'>) {
  if (!prepayment.some(({ byDate }) => byDate > 0.005)) return <Instead>This loan is not expected to prepay.</Instead>;
  return (
    <LineChart
      label="Probability of prepayment by date"
      height="fill"
      y={{ title: 'Probability (%)', format: formatPercent, min: 0 }}
      series={[
        { label: 'By this date', filled: true, points: prepayment.map(({ date, byDate }) => ({ x: date, y: byDate })) },
        { label: 'In this period', points: prepayment.map(({ date, inPeriod }) => ({ x: date, y: inPeriod })) },
      ]}
    />
  );
}

function RateShiftChart({ rateShifts, currency }: Pick<LoanOutlook, 'rateShifts'> & { currency: string }) {
  const line = (figure: 'value' | 'straightValue') => rateShifts.map((at) => ({ x: at.shiftBp, y: at[figure] }));
  return (
    <LineChart
      label="Value against rate shifts, with and without the option"
      height="fill"
      x={{ title: 'Parallel shift (bp)', format: formatChange }}
      y={{ title: currency, format: formatAmount }}
      series={[
        { label: 'With the option', points: line('value') },
        { label: 'Without', points: line('straightValue'), color: 'gray', dashed: true },
      ]}
    />
  );
}

const pointsOf = (line: DatedLevel[]) => line.map(({ date, level }) => ({ x: date, y: level }));

function BoundaryChart({ boundary }: Pick<LoanOutlook, 'boundary'>) {
  if (!boundary) return <Instead>Only a borrower who may prepay, and does so optimally, has a boundary.</Instead>;
  const { measure, lines, forwards } = boundary;
  if (lines.every((line) => line.every(({ level }) => level === null)))
    return <Instead>Prepaying does not pay at any likely {measure}.</Instead>;
  return (
    <LineChart
      label={`The ${measure} below which the borrower prepays`}
      height="fill"
      y={measure === 'rate' ? { title: 'Rate (%)', format: formatPercent } : { title: 'Spread (bp)', format: formatBp }}
      series={[
        ...lines.map((line, regime) => ({
          label: lines.length > 1 ? `Regime ${regime + 1}` : 'Prepays below',
          filled: lines.length === 1,
          points: pointsOf(line),
        })),
        { label: `Forward ${measure}`, color: 'gray', dashed: true, points: pointsOf(forwards) },
      ]}
    />
  );
}

const BOUNDARY_MEANINGS = {
  rate: 'Prepays below this zero rate to maturity.',
  spread: 'Prepays below this credit spread.',
};

export function LoanCharts({ outlook, currency }: { outlook: LoanOutlook; currency: string }) {
  const { cashFlows, prepayment, rateShifts, boundary } = outlook;
  return (
    <div className={classes.charts}>
      <Section title="Expected cash flows" description="After prepayment and default.">
        <CashFlowChart months={cashFlows} currency={currency} height="fill" />
      </Section>
      <Section title="Prepayment probability" description="Market-implied, if the borrower does not default.">
        <PrepaymentChart prepayment={prepayment} />
      </Section>
      <Section title="Value against rates" description="The gap between the lines is the option cost.">
        <RateShiftChart rateShifts={rateShifts} currency={currency} />
      </Section>
      <Section title="Exercise boundary" description={boundary && BOUNDARY_MEANINGS[boundary.measure]}>
        <BoundaryChart boundary={boundary} />
      </Section>
    </div>
  );
}
