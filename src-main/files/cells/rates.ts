import { RATE_UNITS, type RateUnit } from '../answers.ts';
import { Question } from '../question.ts';
import { type Cell, quoted } from '../table/row.ts';
import { assume, CellFault, type Column, type ColumnType, wordsOf } from './column.ts';
import { NumberFormat, type Size } from './numbers.ts';

/** The sizes of a column's numbers that carry no unit. Zeros say nothing, and are left out. */
export interface BareNumbers {
  median: number;
  largest: number;
  lowest: number;
  example: Cell;
}

/** Chooses the unit of bare numbers, or throws a Question. */
export type UnitRule = (bare: BareNumbers, column: Column) => RateUnit;

const BP_IN: Record<RateUnit, number> = { bp: 1, percent: 100, decimal: 10_000 };
const UNIT_NAMES: Record<RateUnit, string> = { percent: 'percent', decimal: 'decimals', bp: 'basis points' };
const SAMPLE_SIZE = 2000;

export const convert = (value: number, from: RateUnit, to: RateUnit): number =>
  from === to ? value : Number(((value * BP_IN[from]) / BP_IN[to]).toPrecision(15));

export function rateUnitIn(heading: Cell): RateUnit | undefined {
  const words = wordsOf(heading);
  if (/\bbps?\b|basis ?points?|(spread|margin|rate|vol)bps?\b/.test(words)) return 'bp';
  if (/%|\b(pct|per ?cent(age)?|prozent)\b/.test(words)) return 'percent';
  return /\b(decimals?|fraction)\b/.test(words) ? 'decimal' : undefined;
}

export function assumedUnit(unit: RateUnit, { example }: BareNumbers, column: Column): RateUnit {
  assume(column, `${quoted(column.heading)} is read as ${UNIT_NAMES[unit]}: ${meaning(example, unit)}.`);
  return unit;
}

function meaning(example: Cell, unit: RateUnit): string {
  return `${example} is ${convert(Number(example), unit, 'percent')}%`;
}

/** With `field`, the answer is for that field alone. */
export function unitQuestion({ example }: BareNumbers, { heading, file }: Column, field?: string): Question {
  return new Question(file.table.name, {
    text: `${quoted(heading)} holds numbers such as ${example}, with no unit. Are they percent, decimals or basis points?`,
    answer: field ? 'unit' : 'rateUnit',
    field,
    choices: RATE_UNITS.map((value) => ({ value, label: `In ${UNIT_NAMES[value]}: ${meaning(example, value)}` })),
  });
}

/** Numbers in `target` units. A sign in the cell comes first, then an answer for this field, then `rule`. */
export const quantity =
  (target: RateUnit, rule: UnitRule, size: Size = 'small'): ColumnType<number> =>
  (column) => {
    const format = new NumberFormat(column, size);
    const sample: Cell[] = [];
    let [count, stride, largest, lowest] = [0, 1, 0, 0];
    return {
      see(cell) {
        const numeral = format.see(cell);
        if (!numeral || numeral.unit || numeral.value === 0) return;
        largest = Math.max(largest, Math.abs(numeral.value));
        lowest = Math.min(lowest, numeral.value);
        // Thinned as it grows, so that it stays spread over the whole column.
        if (count++ % stride === 0 && sample.push(cell) === 2 * SAMPLE_SIZE) {
          sample.splice(0, sample.length, ...sample.filter((_, index) => index % 2 === 0));
          stride *= 2;
        }
      },
      settle() {
        const read = format.settle();
        const sizes = sample.flatMap((cell) => {
          try {
            return read(cell)?.value ?? [];
          } catch {
            return [];
          }
        });
        const example = sizes.sort((a, b) => Math.abs(a) - Math.abs(b))[(sizes.length - 1) >> 1] ?? 0;
        const bare = {
          median: Math.abs(example),
          largest: Math.max(largest, Math.abs(sizes.at(-1) ?? 0)),
          lowest,
          example,
        };
        const answered = RATE_UNITS.find((unit) => unit === column.file.answers.unit?.[column.field]);
        const unit = answered ?? (example === 0 ? target : rule(bare, column));
        return (cell) => {
          const numeral = read(cell);
          if (numeral?.currency) throw new CellFault(`${quoted(cell)} is an amount of money, not a rate.`);
          return numeral && convert(numeral.value, numeral.unit ?? unit, target);
        };
      },
    };
  };

/** The answer, unless it is shared with other files and would make these interest rates absurd. */
export function answeredRateUnit(
  { median, largest }: BareNumbers,
  { file: { answers } }: Column,
): RateUnit | undefined {
  const absurd = { decimal: median > 1, bp: largest < 30, percent: false };
  return answers.rateUnit && answers.shared && absurd[answers.rateUnit] ? undefined : answers.rateUnit;
}

function interestUnit(bare: BareNumbers, column: Column): RateUnit {
  const stated = rateUnitIn(column.heading);
  const answered = answeredRateUnit(bare, column);
  if (answered && !(stated && column.file.answers.shared && bare.largest >= 1)) return answered;
  // A spreadsheet that loses its percent format leaves decimals under a heading in percent.
  if (stated && !(stated === 'percent' && bare.largest < 0.2)) return stated;
  if (bare.largest < 1 || bare.median < 0.2 || bare.median > 60) throw unitQuestion(bare, column);
  return 'percent';
}

/** A file's main interest rate, in percent. Its unit is asked for where the numbers could be decimals. */
export const rate = (): ColumnType<number> =>
  quantity('percent', (bare, column) => (column.file.rateUnit = interestUnit(bare, column)));

/** A lesser figure in percent, such as a floor or a PD. Up to `ceiling` it is a decimal if the main rate is one. */
export const percentage = (ceiling: number): ColumnType<number> =>
  quantity('percent', (bare, column) => {
    const stated = rateUnitIn(column.heading);
    const { rateUnit } = column.file;
    if (stated) return stated;
    if (rateUnit === 'bp' && bare.median >= 30) return assumedUnit('bp', bare, column);
    if (bare.largest > ceiling) return 'percent';
    return assumedUnit(rateUnit === 'decimal' ? 'decimal' : 'percent', bare, column);
  });

/** A recovery in percent, from recoveries or from losses given default. Nothing above 1 means decimals. */
export const recovery: ColumnType<number> = (column) => {
  let isGuessed = false;
  const shares = quantity('percent', (bare) => {
    isGuessed = bare.largest > 1 && rateUnitIn(column.heading) === undefined;
    return bare.largest <= 1 ? assumedUnit('decimal', bare, column) : 'percent';
  })(column);
  const isLoss = /\blgd\b|loss given/.test(wordsOf(column.heading));
  return {
    see: shares.see,
    settle() {
      const read = shares.settle();
      if (isLoss) assume(column, `The recovery is 100% less ${quoted(column.heading)}.`);
      return (cell) => {
        const share = read(cell);
        if (share === undefined) return undefined;
        if (isGuessed && share > 0 && share < 1 && !String(cell).includes('%'))
          throw new CellFault(`${quoted(cell)} looks like a decimal, in a column that is in percent.`);
        return isLoss ? Number((100 - share).toFixed(12)) : share;
      };
    },
  };
};

/** A margin or a spread, in basis points. */
export const basisPoints = (): ColumnType<number> =>
  quantity(
    'bp',
    (bare, column) => {
      const stated = rateUnitIn(column.heading);
      if (stated) return stated;
      if (bare.largest > 20 && bare.median < 10) throw unitQuestion(bare, column, column.field);
      return assumedUnit(bare.largest > 20 ? 'bp' : bare.largest < 0.15 ? 'decimal' : 'percent', bare, column);
    },
    'any',
  );
