// Compares upfronts with ISDA's test grid: node test/bench/isda-grid.ts GRID.csv ZERO-CURVE.xml
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { isdaContract } from '../../src-engine/credit/cds-contract.ts';
import { FlatRates } from '../../src-engine/curves/flat-rates.ts';
import { YieldCurve } from '../../src-engine/curves/yield-curve.ts';
import { findRoot } from '../../src-engine/math/roots.ts';
import { type Day, parseDay, yearsBetween } from '../../src-engine/time/day.ts';
import { fromBp } from '../../src-engine/units.ts';

const NOTIONAL = 1e9;

const [gridPath, curvePath] = process.argv.slice(2);
if (!curvePath) {
  console.error('Give the grid of upfronts as CSV, and its zero curve as XML.');
  process.exit(2);
}

const slashedDay = (text: string): Day => parseDay(text.split('/').reverse().join('-'));
const compactDay = (figure: number): Day => parseDay(String(figure).replace(/(....)(..)(..)/, '$1-$2-$3'));

/** The rates are annually compounded from the spot date, and the first also holds back to the trade date. */
function readCurve(xml: string, tradeDate: Day): YieldCurve {
  const tagged = (tag: string) => [...xml.matchAll(new RegExp(`<${tag}>([^<]+)`, 'g'))].map(([, text]) => text);
  const spot = slashedDay(tagged('spot')[0]);
  const times = tagged('date').map((date) => yearsBetween(spot, slashedDay(date)));
  const integrals = tagged('rate').map((rate, i) => times[i] * Math.log1p(Number(rate)));
  const forwards = FlatRates.fromIntegrals(times, integrals);
  return YieldCurve.fromForwards(forwards).rolled(yearsBetween(spot, tradeDate));
}

const { data: rows } = Papa.parse<Record<string, number>>(readFileSync(gridPath, 'utf8'), {
  header: true,
  dynamicTyping: true,
  skipEmptyLines: true,
  transformHeader: (heading) => heading.trim(),
});
const tradeDate = compactDay(rows[0]['Trade Date']);
const curve = readCurve(readFileSync(curvePath, 'utf8'), tradeDate);

function errorOf(row: Record<string, number>): number {
  const contract = isdaContract(tradeDate, compactDay(row['Maturity Date']), curve);
  const upfront = (hazard: number, couponBp: number): number => {
    const { protection, annuity } = contract.legs(FlatRates.constant(hazard));
    return (1 - row.Recovery) * protection - fromBp(couponBp) * annuity;
  };
  const hazard = findRoot((trial) => upfront(trial, row['Quoted Spread']), 0, 5, { tolerance: 1e-14 }) ?? NaN;
  return Math.abs(upfront(hazard, row.Coupon) - (row.Upfront + row['Accrued Premium']) / NOTIONAL);
}

const errors = rows.map(errorOf).sort((a, b) => a - b);
const [median, worst] = [errors[errors.length >> 1], Math.max(...errors)].map((error) => error.toExponential(1));
console.log(`${rows.length} upfronts. Error as a share of notional: median ${median}, worst ${worst}.`);
