import type { CurrencySummary } from '../../src-main/runs/summary.ts';
import type { GridGroup } from '../../src-main/store/groups.ts';
import type { Run } from '../api/run.ts';
import { useGroups } from '../api/grid.ts';
import { BarChart } from '../charts/BarChart.tsx';
import { CashFlowChart } from '../charts/CashFlowChart.tsx';
import { WaterfallChart } from '../charts/WaterfallChart.tsx';
import { Section } from '../components/Page.tsx';
import { Loaded } from '../components/states.tsx';
import classes from './book.module.css';
import { type GridColumn, keyText } from './columns.ts';

const MOST_BARS = 6;

interface BookChartsProps {
  run: Run;
  part: CurrencySummary;
  /** What the option cost is split by. */
  by: Pick<GridColumn, 'name' | 'label'>;
  onPick(key: GridGroup['key']): void;
}

function OptionCostChart({ run, part, by, onPick }: BookChartsProps) {
  const whole = part === run.summary.total;
  const query = useGroups({
    portfolioId: run.portfolioId,
    runId: run.id,
    groupBy: by.name,
    filters: whole ? [] : [{ column: 'currency', values: [part.currency] }],
    sort: { column: 'optionValue', descending: true },
  });
  // The whole book has a total only where each currency has its rate.
  const rateOf = (currency: string) => (currency === part.currency ? 1 : run.inputs.settings.fx[currency]);
  const costOf = ({ statistics, currency }: GridGroup) => (statistics?.optionValue ?? 0) * rateOf(currency);
  return (
    <Loaded query={query}>
      {({ groups }) => {
        const costs = [...Map.groupBy(groups, ({ key }) => key)]
          .map(([key, parts]) => ({ key, cost: parts.reduce((sum, group) => sum + costOf(group), 0) }))
          .sort((one, other) => Math.abs(other.cost) - Math.abs(one.cost));
        const named = costs.length > MOST_BARS ? costs.slice(0, MOST_BARS - 1) : costs;
        const bars = named.map(({ key, cost }) => ({ name: keyText(by.name, key), cost }));
        const rest = named.reduce((left, { cost }) => left - cost, part.statistics.optionValue);
        if (named.length < costs.length) bars.push({ name: 'All others', cost: rest });
        return (
          <BarChart
            label={`Option cost by ${by.label}`}
            height="fill"
            horizontal
            categories={bars.map(({ name }) => name)}
            series={[{ label: 'Option cost', color: 'orange', values: bars.map(({ cost }) => cost) }]}
            onBarClick={(bar) => bar < named.length && onPick(named[bar].key)}
          />
        );
      }}
    </Loaded>
  );
}

export function BookCharts(props: BookChartsProps) {
  const { currency, statistics, cashFlows } = props.part;
  return (
    <div className={classes.charts}>
      <Section title={`Value bridge (${currency})`}>
        <WaterfallChart
          label="Value bridge"
          height="fill"
          steps={[
            { label: 'Risk-free', amount: statistics.riskFreeValue, total: true },
            { label: 'Credit loss', amount: -statistics.creditLoss },
            { label: 'Option', amount: -statistics.optionValue },
            { label: 'Value', amount: statistics.value, total: true },
          ]}
        />
      </Section>
      <Section title={`Option cost by ${props.by.label.toLowerCase()} (${currency})`}>
        <OptionCostChart key={`${props.by.name} ${currency} ${props.part === props.run.summary.total}`} {...props} />
      </Section>
      {cashFlows.length > 0 && (
        <Section title={`Expected cash flows (${currency})`}>
          <CashFlowChart months={cashFlows} height="fill" />
        </Section>
      )}
    </div>
  );
}
