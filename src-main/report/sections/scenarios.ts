import type { ScenarioResult } from '../../risk/results.ts';
import type { Scenario } from '../../risk/scenario-list.ts';
import { type Block, type Section, shown, table } from '../document.ts';
import type { Facts, Part } from '../facts.ts';
import { figures, words } from './columns.ts';

/** A figure of each step of the parallel ladder against its shift, through the origin. */
export const ladderLine = <Step extends { shiftBp?: number }>(
  name: string,
  steps: readonly Step[],
  figure: (step: Step) => number,
) => ({
  name,
  points: steps
    .flatMap((step): [number, number][] => (step.shiftBp === undefined ? [] : [[step.shiftBp, figure(step)]]))
    .concat([[0, 0]])
    .sort(([one], [other]) => one - other),
});

export const scenarioName = ({ group, label }: Scenario): string => (group === 'ladder' ? `Parallel ${label}` : label);

export const LADDER_AXIS = 'Parallel shift of zero rates (bp)';

function scenarioBlocks({ currency, scenarios: { base, scenarios, worst }, titled }: Part): Block[] {
  const lines = [
    ladderLine('Book', scenarios, ({ change }) => change),
    ladderLine('With no prepayment', scenarios, ({ straightValue }) => straightValue - base.straightValue),
  ];

  const label = (scenario: ScenarioResult): string =>
    `${scenario.group === 'basel' ? 'Basel: ' : ''}${scenarioName(scenario)}${scenario.name === worst.name ? ' (worst)' : ''}${scenario.incomplete ? ' (incomplete)' : ''}`;
  return shown(
    lines[0].points.length > 1 && {
      kind: 'chart',
      shape: 'lines',
      title: titled('Change in value as rates move'),
      unit: currency,
      axis: LADDER_AXIS,
      lines,
    },
    table<ScenarioResult>(
      titled('Scenario results'),
      scenarios,
      [
        words('Scenario', label),
        figures(`Value (${currency})`, ({ value }) => value),
        figures(`Change (${currency})`, ({ change }) => change),
        ...(worst.changeError === undefined
          ? []
          : [figures<ScenarioResult>(`Standard error (${currency})`, ({ changeError }) => changeError)]),
        figures('% of value', ({ change }) => (100 * change) / base.value, 2),
        figures(`Option cost (${currency})`, ({ optionValue }) => optionValue),
        figures(`Change in option cost (${currency})`, ({ optionChange }) => optionChange),
      ],
      { note: 'Every loan is valued again under each shock. A negative change in value is a loss.' },
    ),
  );
}

export const scenarioSection = ({ parts, scenarios }: Facts): Section => ({
  title: 'Scenarios',
  blocks: shown(...parts.flatMap(scenarioBlocks), {
    kind: 'notes',
    title: 'Shocks used',
    lines: scenarios.assumptions,
  }),
});
