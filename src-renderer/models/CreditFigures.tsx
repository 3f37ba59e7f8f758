import type { ChartColor } from '../charts/chart-style.ts';
import { LineChart, type LineSeries } from '../charts/LineChart.tsx';
import { type Figure, formatNumber } from '../components/format.ts';
import { Section } from '../components/Page.tsx';
import type { Answer } from './Calculator.tsx';
import classes from './models.module.css';

const COLORS: ChartColor[] = ['blue', 'orange', 'teal', 'purple', 'red', 'gold', 'cyan', 'gray'];
const HEIGHT = 220;

const perUnit = (title: string) => ({
  title: `${title} (% of the loan)`,
  format: (figure: Figure) => formatNumber(figure, 4),
});

/** Papin and Turinici's figures, for the inputs on screen. */
export function CreditFigures({
  curves: { byIntensity, byBoundary, throughTime },
}: {
  curves: NonNullable<Answer['curves']>;
}) {
  const line = (regime: number, name: string, points: LineSeries['points'], dashed = false): LineSeries => ({
    label: byIntensity.length > 1 ? `${name} ${regime + 1}` : name,
    color: dashed && byIntensity.length === 1 ? 'gray' : COLORS[regime % COLORS.length],
    points,
    dashed,
  });
  const againstIntensity = (field: 'optionValue' | 'payoff' | 'loanValue', name: string) =>
    byIntensity.map((points, regime) =>
      line(
        regime,
        name,
        points.map((point) => ({ x: point.intensityBp, y: 100 * point[field] })),
        field === 'payoff',
      ),
    );
  const highestBoundary = Math.max(...byBoundary.flat().map(({ boundaryBp }) => boundaryBp), 1);
  const intensity = { title: 'Default intensity (bp)' };
  return (
    <div className={classes.charts}>
      <Section title="Option and payoff" description="Prepaid where the option meets the dashed payoff.">
        <LineChart
          label="The option and its payoff against the default intensity"
          height={HEIGHT}
          series={[...againstIntensity('optionValue', 'Option'), ...againstIntensity('payoff', 'Payoff')]}
          x={intensity}
          y={perUnit('Value')}
        />
      </Section>
      <Section title="Loan value" description="Capped at what it costs to prepay.">
        <LineChart
          label="The loan's value against the default intensity"
          height={HEIGHT}
          series={againstIntensity('loanValue', 'Regime')}
          x={intensity}
          y={perUnit('Value')}
        />
      </Section>
      {byBoundary.length > 0 ? (
        <Section
          title="Value against the boundary"
          description="The borrower picks the peak. Other regimes are held at theirs."
        >
          <LineChart
            label="Today's option against each regime's exercise boundary"
            height={HEIGHT}
            series={byBoundary.map((points, regime) =>
              line(
                regime,
                'Regime',
                points.map(({ boundaryBp, optionValue }) => ({ x: boundaryBp, y: 100 * optionValue })),
              ),
            )}
            x={{ title: 'Exercise boundary (bp)', max: Number(highestBoundary.toPrecision(2)) }}
            y={perUnit('Option')}
          />
        </Section>
      ) : (
        <Section title="Boundary through time" description="The borrower prepays below the line.">
          <LineChart
            label="The exercise boundary through the loan's life"
            height={HEIGHT}
            series={byIntensity.map((_, regime) =>
              line(
                regime,
                'Regime',
                throughTime.map(({ years, boundariesBp }) => ({ x: years, y: boundariesBp[regime] })),
              ),
            )}
            x={{ title: 'Years from today' }}
            y={intensity}
          />
        </Section>
      )}
    </div>
  );
}
