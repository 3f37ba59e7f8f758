import { Button, Group, Input, Radio, Stack, Switch } from '@mantine/core';
import type { PortfolioSettings } from '../../src-main/book/settings.ts';
import { FigureTable } from '../components/FigureTable.tsx';
import { formatNumber } from '../components/format.ts';
import { NumberField } from '../components/NumberField.tsx';
import { Section } from '../components/Page.tsx';
import type { SettingsForm } from './form.ts';

type Liquidity = NonNullable<PortfolioSettings['liquidity']>;

const MOST_REGIMES = 8;

const FIRST_REGIMES: Liquidity = {
  costsBp: [0, 100],
  transitionRates: [
    [-0.2, 0.2],
    [1, -1],
  ],
  currentRegime: 1,
};

/** Sets each row's diagonal so that the row sums to zero. */
const balanced = (rates: number[][]): number[][] =>
  rates.map((row, from) => row.with(from, -row.reduce((sum, rate, to) => (to === from ? sum : sum + (rate || 0)), 0)));

function resized({ costsBp, transitionRates, currentRegime }: Liquidity, count: number): Liquidity {
  const regimes = Array.from({ length: count }, (_, regime) => regime);
  return {
    costsBp: regimes.map((regime) => costsBp[regime] ?? 0),
    transitionRates: balanced(regimes.map((from) => regimes.map((to) => transitionRates[from]?.[to] ?? 0))),
    currentRegime: Math.min(currentRegime, count),
  };
}

function RegimeTable({ liquidity, onChange }: { liquidity: Liquidity; onChange(liquidity: Liquidity): void }) {
  const { costsBp, transitionRates, currentRegime } = liquidity;
  const regimes = costsBp.map((_, regime) => regime);
  // An emptied field is held as undefined, which the main process refuses.
  const setRate = (from: number, to: number, rate?: number) =>
    onChange({
      ...liquidity,
      transitionRates: balanced(transitionRates.with(from, transitionRates[from].with(to, rate as number))),
    });
  return (
    <FigureTable
      label="Liquidity regimes"
      rows={regimes}
      columns={[
        {
          heading: 'Today’s regime',
          text: true,
          cell: (regime) => (
            <Radio
              name="current-regime"
              label={regime + 1}
              aria-label={`Regime ${regime + 1} is today’s`}
              checked={currentRegime === regime + 1}
              onChange={() => onChange({ ...liquidity, currentRegime: regime + 1 })}
            />
          ),
        },
        {
          heading: 'Funding cost (bp)',
          cell: (regime) => (
            <NumberField
              aria-label={`Funding cost in regime ${regime + 1}`}
              miw={56}
              value={costsBp[regime]}
              onChange={(cost) => onChange({ ...liquidity, costsBp: costsBp.with(regime, cost as number) })}
            />
          ),
        },
        ...regimes.map((to) => ({
          heading: `To ${to + 1} (a year)`,
          explanation: 'The rate of moving to this regime: 0.2 is once in five years. Each row sums to zero.',
          cell: (from: number) =>
            from === to ? (
              formatNumber(transitionRates[from][to], 3)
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
  );
}

export function LiquiditySettings({ settings: { liquidity }, onChange, errors }: SettingsForm) {
  const count = liquidity?.costsBp.length ?? 0;
  const faults = [...errors].filter(([path]) => path.startsWith('liquidity'));
  return (
    <Section
      title="Liquidity regimes"
      description="The lender’s funding cost, moving between regimes (Papin and Turinici, 2013). Off by default."
      actions={
        <Switch
          label="Use regimes"
          checked={liquidity !== undefined}
          onChange={() => onChange({ liquidity: liquidity ? undefined : FIRST_REGIMES })}
        />
      }
    >
      {liquidity && (
        <Stack gap="xs">
          <RegimeTable liquidity={liquidity} onChange={(liquidity) => onChange({ liquidity })} />
          {faults.map(([path, message]) => (
            <Input.Error key={path} size="xs">
              {path.includes('costsBp') ? 'Funding cost' : 'Transition rates'}: {message}
            </Input.Error>
          ))}
          <Group gap="xs">
            <Button
              variant="default"
              disabled={count === MOST_REGIMES}
              onClick={() => onChange({ liquidity: resized(liquidity, count + 1) })}
            >
              Add a regime
            </Button>
            <Button
              variant="default"
              disabled={count === 1}
              onClick={() => onChange({ liquidity: resized(liquidity, count - 1) })}
            >
              Remove the last
            </Button>
          </Group>
        </Stack>
      )}
    </Section>
  );
}
