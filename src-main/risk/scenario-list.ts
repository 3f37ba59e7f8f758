import { BASEL_SHAPES, type BaselShape, type Shock } from '../../src-engine/risk/shocks.ts';
import { byTenor } from '../../src-engine/time/tenor.ts';
import { fromBp, fromPercent } from '../../src-engine/units.ts';
import { baselSizesFor, describeBaselSizes } from './basel-sizes.ts';
import type { CustomShock, ScenarioSettings } from './scenario-settings.ts';

export interface Scenario {
  /** A Basel shape, a ladder step such as `+100bp`, or a custom shock's name. */
  name: string;
  /** The name as a heading shows it. */
  label: string;
  group: 'basel' | 'ladder' | 'custom';
  /** A ladder step's size. */
  shiftBp?: number;
}

const BASEL_LABELS: Record<BaselShape, string> = {
  'parallel-up': 'Parallel up',
  'parallel-down': 'Parallel down',
  steepener: 'Steepener',
  flattener: 'Flattener',
  'short-up': 'Short rates up',
  'short-down': 'Short rates down',
};

const toShock = ({ parallelBp = 0, curve, spreadBp = 0, volBp = 0, creditVol, fundingBp = 0 }: CustomShock): Shock => ({
  parallel: fromBp(parallelBp),
  curve: curve?.map(({ tenor, shiftBp }) => ({ tenor, shift: fromBp(shiftBp) })),
  creditSpread: fromBp(spreadBp),
  rateVolatility: fromBp(volBp),
  creditVolatility: creditVol,
  fundingCost: fromBp(fundingBp),
});

/** Every scenario that the settings ask for, with its shock to a book in `currencies`. */
export function listScenarios(
  settings: ScenarioSettings,
  currencies: readonly string[],
): { scenario: Scenario; shock: Shock }[] {
  const floor = settings.floor && {
    rate: fromPercent(settings.floor.rate),
    risePerYear: fromBp(settings.floor.riseBpPerYear),
  };
  const sizes = Object.fromEntries(
    currencies.map((currency) => {
      const { parallel, short, long } = baselSizesFor(currency, settings);
      return [currency, { parallel: fromBp(parallel), short: fromBp(short), long: fromBp(long) }];
    }),
  );
  const listed = (scenario: Scenario, shock: Shock) => ({ scenario, shock: { ...shock, floor } });
  return [
    ...BASEL_SHAPES.map((shape) =>
      listed({ name: shape, label: BASEL_LABELS[shape], group: 'basel' }, { basel: { shape, sizes } }),
    ),
    ...settings.ladderBp.map((shiftBp) => {
      const size = `${shiftBp > 0 ? '+' : ''}${shiftBp}`;
      const label = `${size.replace('-', '−')} bp`;
      return listed({ name: `${size}bp`, label, group: 'ladder', shiftBp }, { parallel: fromBp(shiftBp) });
    }),
    ...settings.custom.map((custom) =>
      listed({ name: custom.name, label: custom.name, group: 'custom' }, toShock(custom)),
    ),
  ];
}

const signed = (size: number, unit = ' bp'): string => `${size > 0 ? '+' : ''}${size}${unit}`;

function describeCustom({ name, parallelBp, curve = [], spreadBp, volBp, creditVol, fundingBp }: CustomShock): string {
  const points = curve.toSorted(byTenor).map(({ tenor, shiftBp }) => `${signed(shiftBp)} at ${tenor}`);
  const parts = [
    parallelBp && `all zero rates ${signed(parallelBp)}`,
    points.length > 0 && `zero rates ${points.join(', ')}`,
    spreadBp && `credit spreads ${signed(spreadBp)}`,
    volBp && `rate volatility ${signed(volBp)}`,
    creditVol && `intensity volatility ${signed(creditVol, '')}`,
    fundingBp && `funding cost ${signed(fundingBp)}`,
  ];
  return `"${name}": ${parts.filter(Boolean).join('; ') || 'nothing moves'}.`;
}

function describeFloor(floor: ScenarioSettings['floor']): string {
  if (!floor) return 'Shocked rates have no floor.';
  const rises = floor.rate < 0 && floor.riseBpPerYear > 0;
  const rise = rises ? `, which rises by ${floor.riseBpPerYear} bp for each year of maturity, as far as zero` : '';
  return `No shock takes a zero rate below a floor of ${floor.rate}%${rise}.`;
}

/** The sentences that are printed with the scenarios' results. */
export const describeScenarios = (settings: ScenarioSettings, currencies: readonly string[]): string[] => [
  ...currencies.map((currency) => describeBaselSizes(baselSizesFor(currency, settings), settings.baselSet)),
  describeFloor(settings.floor),
  ...settings.custom.map(describeCustom),
];
