import type { Scenario } from '../../../src-main/risk/scenario-list.ts';
import type { ChartColor } from '../../charts/chart-style.ts';
import { LineChart } from '../../charts/LineChart.tsx';
import { formatChange } from '../../components/format.ts';
import { Section } from '../../components/Page.tsx';

interface LadderChartProps<Result> {
  scenarios: readonly Result[];
  lines: { label: string; change(result: Result): number; color: ChartColor; dashed?: boolean }[];
  currency: string;
  height: number;
}

/** Shows nothing where the ladder has no steps. */
export function LadderChart<Result extends Scenario>({ scenarios, lines, currency, height }: LadderChartProps<Result>) {
  const pointsOf = (change: (result: Result) => number) =>
    scenarios.flatMap((result) =>
      result.shiftBp === undefined ? [] : { x: result.shiftBp, y: change(result), name: result.label },
    );
  if (!scenarios.some(({ group }) => group === 'ladder')) return null;
  return (
    <Section title="Parallel ladder">
      <LineChart
        label="Change in value against a parallel shift"
        height={height}
        x={{ title: 'Shift of all zero rates (bp)', format: formatChange }}
        y={{ title: `Change (${currency})`, format: formatChange }}
        series={lines.map(({ change, ...line }) => ({
          ...line,
          markers: true,
          points: [...pointsOf(change), { x: 0, y: 0, name: 'No shift' }].sort((one, other) => one.x - other.x),
        }))}
      />
    </Section>
  );
}
