import type { TapeField } from '../../src-main/files/tape/fields.ts';
import { CHOICE_NAMES, type ChoiceField, FIELD_NAMES } from '../components/terms.ts';

const NAMES: Record<string, string> = {
  ...FIELD_NAMES,
  original_balance: 'Original balance',
  term_months: 'Term',
  remaining_months: 'Remaining term',
};

export const fieldName = (field: string): string => (Object.hasOwn(NAMES, field) ? NAMES[field] : field);

export const isChoiceField = (field: string): field is ChoiceField => Object.hasOwn(CHOICE_NAMES, field);

export interface FieldRow {
  /** Shown even where the tape has nothing for it. */
  main?: boolean;
  /** The default, or the unit of a typed value. Without it, no value can be set for every loan. */
  otherwise?: string;
}

/** In the order shown. */
export const FIELD_ROWS: Record<TapeField, FieldRow> = {
  id: { main: true },
  balance: { main: true },
  original_balance: {},
  rate: { main: true, otherwise: '%' },
  maturity: { main: true, otherwise: 'YYYY-MM-DD' },
  start: { main: true, otherwise: 'YYYY-MM-DD' },
  term_months: { otherwise: 'months' },
  remaining_months: { otherwise: 'months' },
  currency: { main: true, otherwise: "The curve's" },
  rate_type: { main: true, otherwise: 'Fixed' },
  frequency: { main: true, otherwise: 'Monthly' },
  day_count: { main: true, otherwise: '30/360' },
  repayment: { main: true, otherwise: 'Annuity' },
  prepay: { main: true, otherwise: 'Any time' },
  borrower: { otherwise: 'None' },
  segment: { otherwise: 'None' },
  rating: { otherwise: 'None' },
  margin_bp: { otherwise: 'bp' },
  floor: { otherwise: '%' },
  cap: { otherwise: '%' },
  balloon: {},
  interest_only_until: { otherwise: 'YYYY-MM-DD' },
  instalments: {},
  penalty: { otherwise: '%, as 1 or 5/4/3' },
  lockout_end: { otherwise: 'YYYY-MM-DD' },
  credit_curve: { otherwise: 'None' },
  pd: { otherwise: '%' },
  recovery: { otherwise: '%' },
  spread_bp: { otherwise: 'bp' },
  price: { otherwise: 'per 100' },
  rate_model: { otherwise: "The portfolio's" },
};
