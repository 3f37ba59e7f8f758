import { type MarketInputs, marketsKey } from '../book/markets.ts';

/** The markets on the way from one run to another, as keys for `marketsFrom`. Equal keys value loans alike. */
export interface Stages {
  dates: [earlier: string, later: string];
  start: string;
  time: string;
  rates: string;
  credit: string;
  settings: string;
}

/** Without what no value depends on: exchange rates, and each curve's own date and source. */
function keyOf({ asOf, settings, yieldCurves, creditCurves }: MarketInputs): string {
  const undated = <Curve>(curve: Curve): Curve => ({ ...curve, asOf, source: undefined });
  return marketsKey({
    asOf,
    settings: { ...settings, reportingCurrency: undefined, fx: {} },
    yieldCurves: yieldCurves.map(undated),
    creditCurves: creditCurves.map(undated),
  });
}

export function stagesBetween(earlier: MarketInputs, later: MarketInputs): Stages {
  const time = { ...earlier, asOf: later.asOf };
  const rates = { ...time, yieldCurves: later.yieldCurves };
  const { creditAssignments } = later.settings;
  const credit = { ...rates, creditCurves: later.creditCurves, settings: { ...earlier.settings, creditAssignments } };
  return {
    dates: [earlier.asOf, later.asOf],
    start: keyOf(earlier),
    time: keyOf(time),
    rates: keyOf(rates),
    credit: keyOf(credit),
    settings: keyOf(later),
  };
}
