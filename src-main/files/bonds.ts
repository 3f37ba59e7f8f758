import { Refusal } from '../../src-engine/refusal.ts';
import type { BondRecord } from '../credit/bond-record.ts';
import { type BondRow, withConventions } from '../credit/coupon-conventions.ts';
import type { FileAnswers } from './answers.ts';
import { CellFault } from './cells/column.ts';
import { assumedUnit, quantity } from './cells/rates.ts';
import { choice, date, figure, rate, text } from './cells/types.ts';
import type { InputFile } from './input.ts';
import { plainChoices, Question } from './question.ts';
import { type Fields, readRecords, type RecordRow, type RowNotes } from './records.ts';
import { quoted } from './table/row.ts';
import { currency, maturity, reference } from './tape/terms.ts';
import { dayCount, frequency, rateType } from './tape/words.ts';

/** A column whose middle price is below this holds prices for one unit of face. */
const HIGHEST_UNIT_PRICE = 2.5;
const HIGHEST_PRICE = 400;
const HIGHEST_COUPON = 50;
const LONGEST_YEARS = 100;

const BOND_FIELDS = {
  id: { type: text, names: ['isin', 'cusip', 'bond id', 'security id', 'identifier', 'wkn', 'bond', 'security'] },
  issuer: { type: reference, names: ['issuer name', 'country', 'group', 'ticker', 'name', 'emittent'] },
  rating: { type: reference, names: ['credit rating', 'composite rating', 'bond rating', 'grade'] },
  coupon: { type: rate(), required: true, names: ['coupon rate', 'cpn', 'interest rate', 'rate', 'kupon'] },
  maturity: {
    type: maturity,
    required: true,
    names: ['maturity date', 'final maturity', 'redemption date', 'mat date', 'fälligkeit', 'échéance'],
  },
  price: {
    type: quantity('percent', (bare, column) =>
      bare.median < HIGHEST_UNIT_PRICE ? assumedUnit('decimal', bare, column) : 'percent',
    ),
    required: true,
    names: ['clean price', 'mid price', 'px mid', 'market price', 'last price', 'px last', 'close', 'kurs'],
  },
  accrued: { type: figure(), names: ['accrued interest', 'stückzinsen'] },
  frequency: { type: frequency, names: ['coupon frequency', 'cpn freq', 'payment frequency', 'freq'] },
  day_count: { type: dayCount, names: ['day count convention', 'day count basis', 'dcc'] },
  coupon_type: { type: rateType, names: ['cpn typ', 'rate type'] },
  callable: { type: choice({ yes: 'y, true, 1, callable', no: 'n, false, 0, bullet, non callable' }) },
  currency: { type: currency, names: ['ccy', 'crncy', 'währung'] },
  date: { type: date('past'), names: ['price date', 'pricing date', 'quote date', 'as of', 'as of date', 'today'] },
} satisfies Fields;

export interface BondFile extends RowNotes {
  name: string;
  asOf: string;
  /** Where the file or the analyst names it. */
  currency?: string;
  bonds: BondRecord[];
  assumptions: string[];
  warnings: string[];
}

interface Listing extends BondRow {
  date?: string;
  currency?: string;
  /** A feature that the fit cannot price, and the field that shows it. */
  unfit?: [column: string, reason: string];
}

function listingOf(row: RecordRow<typeof BOND_FIELDS>): Listing {
  const [coupon, maturity, price] = [row.need('coupon'), row.need('maturity'), row.need('price')];
  if (coupon < 0 || coupon > HIGHEST_COUPON)
    throw new CellFault(`A coupon of ${coupon}% is not between 0% and ${HIGHEST_COUPON}%.`, 'coupon');
  if (price <= 0 || price > HIGHEST_PRICE)
    throw new CellFault(`A price of ${price} per 100 of face is not between 0 and ${HIGHEST_PRICE}.`, 'price');
  const features: [boolean, Listing['unfit']][] = [
    [maturity === 'perpetual', ['maturity', 'A perpetual bond.']],
    [row.get('coupon_type') === 'floating', ['coupon_type', 'A floating-rate bond.']],
    [row.get('callable') === 'yes', ['callable', 'A callable bond: its price holds an option.']],
  ];
  return {
    row: row.number,
    id: row.get('id') ?? String(row.number),
    issuer: row.get('issuer'),
    rating: row.get('rating')?.replace(/[−–]/g, '-'),
    coupon,
    maturity,
    price,
    accrued: row.get('accrued'),
    frequency: row.get('frequency'),
    dayCount: row.get('day_count'),
    currency: row.get('currency'),
    date: row.get('date'),
    unfit: features.find(([has]) => has)?.[1],
  };
}

async function readListings(file: InputFile, answers: FileAnswers) {
  const records = await readRecords(file, BOND_FIELDS, answers);
  return { ...records.collect(listingOf), assumptions: records.assumptions };
}

/** Accrued interest far above the coupon shows that 0.05 means 5%, so nobody need be asked. */
async function readWithCouponUnit(file: InputFile, answers: FileAnswers) {
  try {
    return await readListings(file, answers);
  } catch (error) {
    if (!(error instanceof Question && error.ask.answer === 'rateUnit')) throw error;
    const read = await readListings(file, { ...answers, unit: { ...answers.unit, coupon: 'decimal' } });
    const proofs = read.values.filter(({ accrued = 0, coupon }) => accrued > coupon / 50 && accrued < coupon * 1.5);
    if (proofs.length <= read.values.length / 2) throw error;
    read.assumptions.push('Coupons are read as decimals, as the accrued interest shows.');
    return read;
  }
}

const distinct = (values: (string | undefined)[]): string[] =>
  [...new Set(values)].filter((value) => value !== undefined).sort();

function chooseCurrency(name: string, listings: readonly Listing[], answers: FileAnswers): string | undefined {
  const currencies = distinct(listings.map((listing) => listing.currency));
  if (currencies.length <= 1) return currencies[0] ?? answers.currency;
  if (answers.currency && currencies.includes(answers.currency)) return answers.currency;
  const text = 'The bonds are in several currencies, and one fit takes one. Which?';
  throw new Question(name, { text, answer: 'currency', choices: plainChoices(currencies) });
}

function choosePriceDate(name: string, listings: readonly Listing[], answers: FileAnswers): string | undefined {
  const dates = distinct(listings.map((listing) => listing.date));
  const wanted = answers.quoteDate ?? answers.asOf;
  if (dates.length <= 1 || wanted === undefined) return dates.at(-1);
  if (dates.includes(wanted)) return wanted;
  const text = `There are no prices of ${wanted}. Which day's should be used?`;
  throw new Question(name, { text, answer: 'quoteDate', choices: plainChoices(dates.reverse()) });
}

/**
 * Fixed-coupon bullet bonds with clean prices. They are read as of the date answered, else the file's own, else
 * `usualDate`. `choose` narrows them before their conventions are worked out.
 */
export async function readBonds(
  file: InputFile,
  answers: FileAnswers,
  usualDate?: string,
  choose = (bonds: BondRow[]) => bonds,
): Promise<BondFile> {
  const { name } = file;
  const { values, rejected, skipped, assumptions } = await readWithCouponUnit(file, answers);
  const currency = chooseCurrency(name, values, answers);
  const priceDate = choosePriceDate(name, values, answers);
  const asOf = answers.asOf ?? priceDate ?? usualDate;
  if (asOf === undefined) throw new Refusal(`${name} does not say the date of its prices. Give it with --as-of.`);
  if (!answers.asOf && !priceDate) assumptions.push(`The prices are taken to be of ${asOf}.`);

  const rowOfId = new Map<string, number>();
  const reasonToSkip = (listing: Listing): Listing['unfit'] => {
    if ((listing.date ?? priceDate) !== priceDate) return ['date', `A price of ${listing.date}.`];
    if ((listing.currency ?? currency) !== currency) return ['currency', `A bond in ${listing.currency}.`];
    return listing.maturity <= asOf ? ['maturity', `It matured on ${listing.maturity}.`] : listing.unfit;
  };
  const kept = values.filter((listing) => {
    const { row, id } = listing;
    const [column, reason] = reasonToSkip(listing) ?? [];
    if (column && reason) skipped.push({ row, column, reason });
    else if (parseInt(listing.maturity) - parseInt(asOf) > LONGEST_YEARS)
      rejected.push({ row, column: 'maturity', reason: `It runs for more than ${LONGEST_YEARS} years.` });
    else if (rowOfId.has(id))
      rejected.push({ row, column: 'id', reason: `Row ${rowOfId.get(id)} has the id ${quoted(id)} already.` });
    else return rowOfId.set(id, row);
    return false;
  });
  for (const notes of [rejected, skipped]) notes.sort((a, b) => a.row - b.row);
  if (kept.length === 0) {
    const first = rejected[0] ?? skipped[0];
    throw new Refusal(`${name} has no bond that can be used.${first ? ` Row ${first.row}: ${first.reason}` : ''}`);
  }

  const { bonds, ...notes } = withConventions(choose(kept), priceDate ?? asOf);
  const { warnings } = notes;
  if (priceDate && priceDate !== asOf) warnings.push(`The prices are of ${priceDate}, but are fitted as of ${asOf}.`);
  return {
    name,
    asOf,
    currency,
    bonds,
    rejected,
    skipped,
    assumptions: [...assumptions, ...notes.assumptions],
    warnings,
  };
}
