import { Button, Group } from '@mantine/core';
import type { CreditInput } from '../../src-main/models/inputs.ts';
import { formatNumber } from '../components/format.ts';
import { NumberField } from '../components/NumberField.tsx';
import { balanced } from '../components/transition-rates.ts';
import type { Examples } from './api.ts';
import { Calculator, type InputForm } from './Calculator.tsx';
import { CreditFigures } from './CreditFigures.tsx';
import { Entries, fieldOf, gathered, spread } from './fields.tsx';
import classes from './models.module.css';

const BY_REGIME = [
  ['liquidityCostsBp', 'Liquidity', ' (bp)', 'The lender’s funding cost over the risk-free rate.'],
  ['longRunIntensityBp', 'Long run', ' (bp)', 'The level that the default intensity reverts to.'],
  ['meanReversion', 'Mean reversion', '', 'Of the default intensity, a year.'],
  ['volatility', 'Volatility', '', 'Times the square root of the intensity: 0.05 at 200 bp is 71 bp a year.'],
] as const;

function resized(input: CreditInput, count: number): Partial<CreditInput> {
  const regimes = Array.from({ length: count }, (_, regime) => regime);
  return {
    liquidityCostsBp: spread(input.liquidityCostsBp, count),
    longRunIntensityBp: gathered(spread(input.longRunIntensityBp, count)),
    meanReversion: gathered(spread(input.meanReversion, count)),
    volatility: gathered(spread(input.volatility, count)),
    transitionRates: balanced(regimes.map((from) => regimes.map((to) => input.transitionRates[from]?.[to] ?? 0))),
  };
}

function CreditForm(form: InputForm<CreditInput> & { mostRegimes: number }) {
  const { input, onChange, errors, mostRegimes } = form;
  const { transitionRates } = input;
  const field = fieldOf(form);
  const count = input.liquidityCostsBp.length;
  const regimes = input.liquidityCostsBp.map((_, regime) => regime);
  const setParameter = (name: (typeof BY_REGIME)[number][0], regime: number, figure?: number) => {
    const figures = spread(input[name], count).with(regime, figure as number);
    onChange({ [name]: name === 'liquidityCostsBp' ? figures : gathered(figures) });
  };
  const setRate = (from: number, to: number, rate?: number) =>
    onChange({ transitionRates: balanced(transitionRates.with(from, transitionRates[from].with(to, rate as number))) });
  const regimeColumn = { heading: 'Regime', text: true, cell: (regime: number) => regime + 1 };
  return (
    <>
      <div className={classes.fields}>
        <NumberField {...field('intensityBp', 'Intensity today', 'bp')} />
        <NumberField {...field('rate', 'Risk-free rate', '%')} />
        <NumberField {...field('maturityYears', 'Maturity (years)')} placeholder="Perpetual" />
        <NumberField {...field('commercialMarginBp', 'Commercial margin', 'bp')} placeholder="0" />
        <NumberField {...field('penalty', 'Penalty', '%')} placeholder="0" />
      </div>
      <Entries
        label="Parameters by regime"
        rows={regimes}
        errors={errors}
        names={BY_REGIME.map(([name]) => name)}
        columns={[
          { ...regimeColumn, explanation: 'The loan starts in regime 1.' },
          ...BY_REGIME.map(([name, title, unit, explanation]) => ({
            explanation,
            heading: title + unit,
            cell: (regime: number) => (
              <NumberField
                aria-label={`${title} in regime ${regime + 1}`}
                value={spread(input[name], count)[regime]}
                error={errors.has(name) || errors.has(`${name}.${regime}`)}
                onChange={(figure) => setParameter(name, regime, figure)}
              />
            ),
          })),
        ]}
      />
      {count > 1 && (
        <Entries
          label="Transition rates"
          rows={regimes}
          errors={errors}
          names={['transitionRates']}
          columns={[
            { ...regimeColumn, heading: 'From' },
            ...regimes.map((to) => ({
              heading: `To ${to + 1} (a year)`,
              width: `${90 / count}%`,
              cell: (from: number) =>
                from === to ? (
                  <span style={{ paddingRight: 11 }}>{formatNumber(transitionRates[from][to], 3)}</span>
                ) : (
                  <NumberField
                    aria-label={`Rate of moving from regime ${from + 1} to ${to + 1}`}
                    miw={56}
                    value={transitionRates[from][to]}
                    onChange={(rate) => setRate(from, to, rate)}
                  />
                ),
            })),
          ]}
        />
      )}
      <Group gap="xs">
        <Button variant="default" disabled={count === mostRegimes} onClick={() => onChange(resized(input, count + 1))}>
          Add a regime
        </Button>
        <Button variant="default" disabled={count === 1} onClick={() => onChange(resized(input, count - 1))}>
          Remove the last
        </Button>
      </Group>
    </>
  );
}

export function CreditCalculator({ examples, limits }: Examples) {
  return (
    <Calculator
      name="credit"
      examples={examples.credit}
      form={(form) => <CreditForm {...form} mostRegimes={limits.regimes} />}
      details={({ curves }) => curves && <CreditFigures curves={curves} />}
    />
  );
}
