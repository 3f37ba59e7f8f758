import type { LoanField, LoanRecord } from '../../src-main/book/loan-record.ts';
import type { GridRow } from '../../src-main/store/grid.ts';
import type { GridGroup } from '../../src-main/store/groups.ts';
import { formatDate, formatNumber } from '../components/format.ts';
import { figureOf, formatFor, type MeasureName, MEASURES, unitOf } from '../components/measures.ts';
import { type ChoiceField, choiceName, FIELD_NAMES } from '../components/terms.ts';

export interface GridColumn {
  /** As the main process sorts, filters and groups by it. */
  name: string;
  label: string;
  unit?: string;
  explanation?: string;
  kind: 'text' | 'date' | 'number';
  /** In pixels, at the least. */
  width: number;
  /** Whether it comes from the valuation, and not from the loan's terms. */
  valued?: boolean;
  cell(row: GridRow): string;
  /** Of a group of loans, where it has one. */
  total?(group: GridGroup): string;
}

type FieldOf<Value> = {
  [Field in LoanField]-?: NonNullable<LoanRecord[Field]> extends Value ? Field : never;
}[LoanField];

const text = (name: string, label: string, width: number, cell: (row: GridRow) => string | undefined): GridColumn => ({
  name,
  label,
  kind: 'text',
  width,
  cell: (row) => cell(row) ?? '',
});

const words = (field: FieldOf<string> | ChoiceField, width: number): GridColumn =>
  text(field, FIELD_NAMES[field], width, ({ loan }) => choiceName(field, loan[field] ?? ''));

const date = (field: 'start' | 'maturity' | 'lockout_end'): GridColumn => ({
  ...text(field, FIELD_NAMES[field], 102, ({ loan }) => formatDate(loan[field])),
  kind: 'date',
});

const term = (field: FieldOf<number>, unit: string, digits: number, width = 90): GridColumn => ({
  ...text(field, FIELD_NAMES[field], width, ({ loan }) => formatNumber(loan[field], digits)),
  kind: 'number',
  unit,
});

const statusOf = ({ result, failure }: GridRow): string => (result ? 'Valued' : (failure ?? 'Not valued yet'));

type Total = Pick<GridGroup, 'currency' | 'count' | 'balance' | 'statistics'>;

const CHARACTER_WIDTH = 7.4;
const CELL_PADDING = 21;

/** Every column that the grid can show, in order. `book` is its total in each currency, which sets units and widths. */
export function gridColumns(otherColumns: readonly string[], book: readonly Total[] = []): GridColumn[] {
  const usualBalance = Math.min(...book.map(({ balance, count }) => balance / count));
  const measure = (name: Exclude<MeasureName, 'keyRateDv01'>, width: number): GridColumn => {
    const { label, explanation } = MEASURES[name];
    const format = formatFor(name, usualBalance);
    const total = ({ balance, statistics }: Total) =>
      format(name === 'balance' ? balance : statistics && figureOf(statistics, name));
    return {
      name,
      label,
      unit: unitOf(MEASURES[name], book.length === 1 ? book[0].currency : 'currency'),
      explanation,
      kind: 'number',
      width: Math.max(width, ...book.map((group) => total(group).length * CHARACTER_WIDTH + CELL_PADDING)),
      valued: name !== 'balance',
      cell: ({ loan, result }) => format(name === 'balance' ? loan.balance : result && figureOf(result, name)),
      total: name === 'oas' ? undefined : total,
    };
  };
  return [
    words('id', 96),
    words('borrower', 140),
    words('segment', 132),
    words('rating', 60),
    ...otherColumns.map((name) => text(`other.${name}`, name, 120, ({ loan }) => loan.other?.[name])),
    date('start'),
    date('maturity'),
    text('maturityYear', 'Maturity year', 110, ({ loan }) => loan.maturity.split('-')[0]),
    words('rate_type', 84),
    term('rate', '%', 3, 62),
    term('margin_bp', 'bp', 0, 72),
    words('frequency', 104),
    words('day_count', 90),
    words('repayment', 96),
    words('prepay', 134),
    words('penalty', 76),
    date('lockout_end'),
    term('price', 'per 100', 3, 104),
    words('currency', 84),
    measure('balance', 96),
    measure('accrued', 92),
    measure('riskFreeValue', 118),
    measure('creditLoss', 98),
    measure('straightValue', 114),
    measure('value', 96),
    measure('cleanPrice', 92),
    measure('optionValue', 96),
    measure('optionBp', 92),
    measure('oas', 66),
    measure('dv01', 78),
    measure('duration', 76),
    measure('convexity', 86),
    measure('expectedLife', 106),
    measure('cs01', 80),
    measure('jumpToDefault', 122),
    measure('vega', 80),
    measure('theta', 84),
    measure('creditVega', 96),
    measure('fundingDv01', 110),
    measure('delta', 100),
    { ...text('model', 'Model', 120, ({ result }) => choiceName('model', result?.model ?? '')), valued: true },
    { ...text('creditCurve', 'Credit curve', 120, ({ result }) => result?.creditCurve), valued: true },
    { ...text('status', 'Status', 90, statusOf), valued: true },
  ];
}

const ALWAYS_SHOWN = 'id balance value optionValue dv01'.split(' ');
/** The most wanted first. */
const SHOWN_IF_ROOM =
  'maturity rate borrower optionBp rating segment cleanPrice duration creditLoss rate_type cs01 model'.split(' ');

/** What the grid shows until the user chooses: as much as fits in `room` pixels, so that no figure is cut short. */
export function firstColumns(columns: readonly GridColumn[], room: number, severalCurrencies: boolean): string[] {
  const widthOf = (name: string) => columns.find((column) => column.name === name)?.width ?? 0;
  const always = [...ALWAYS_SHOWN, ...(severalCurrencies ? ['currency'] : [])];
  let left = always.reduce((rest, name) => rest - widthOf(name), room);
  return [...always, ...SHOWN_IF_ROOM.filter((name) => (left -= widthOf(name)) >= 0)];
}

export const headingWithUnit = ({ label, unit }: GridColumn): string => (unit ? `${label} (${unit})` : label);

/** A group's or a filter's value, in words. */
export const keyText = (column: string, key: GridGroup['key']): string =>
  key === null || key === '' ? '(blank)' : choiceName(column, String(key));
