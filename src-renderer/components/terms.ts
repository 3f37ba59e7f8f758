import type { LoanField, LoanRecord } from '../../src-main/book/loan-record.ts';

/** What the window calls each of a loan's fields, and each choice within them. */
export const FIELD_NAMES: Record<LoanField, string> = {
  id: 'Loan ID',
  borrower: 'Borrower',
  segment: 'Segment',
  rating: 'Rating',
  currency: 'Currency',
  balance: 'Balance',
  start: 'Start',
  maturity: 'Maturity',
  rate: 'Rate',
  rate_type: 'Rate type',
  margin_bp: 'Margin',
  floor: 'Index floor',
  cap: 'Index cap',
  frequency: 'Frequency',
  day_count: 'Day count',
  repayment: 'Repayment',
  balloon: 'Balloon',
  interest_only_until: 'Interest only until',
  instalments: 'Instalments',
  prepay: 'Prepayment right',
  penalty: 'Penalty',
  lockout_end: 'Locked out until',
  credit_curve: 'Credit curve',
  pd: 'One-year PD',
  recovery: 'Recovery',
  spread_bp: 'Discount spread',
  price: 'Market price',
  rate_model: 'Rate model',
  other: 'Other columns',
};

export type ChoiceField = 'rate_type' | 'frequency' | 'day_count' | 'repayment' | 'prepay' | 'rate_model';

export const CHOICE_NAMES: { [Field in ChoiceField]: Record<NonNullable<LoanRecord[Field]>, string> } = {
  rate_type: { fixed: 'Fixed', floating: 'Floating' },
  frequency: { monthly: 'Monthly', quarterly: 'Quarterly', semiannual: 'Semiannual', annual: 'Annual' },
  day_count: {
    '30/360': '30/360',
    '30E/360': '30E/360',
    'ACT/360': 'ACT/360',
    'ACT/365F': 'ACT/365F',
    'ACT/ACT': 'ACT/ACT',
  },
  repayment: { annuity: 'Annuity', bullet: 'Bullet', linear: 'Linear', custom: 'Custom' },
  prepay: { anytime: 'Any time', 'payment-dates': 'On payment dates', none: 'None' },
  rate_model: {
    'hull-white': 'Hull-White',
    'lattice-lognormal': 'Lognormal lattice',
    'lattice-normal': 'Normal lattice',
  },
};

const MODEL_NAMES = {
  ...CHOICE_NAMES.rate_model,
  rates: 'Rates',
  credit: 'Credit',
  joint: 'Joint',
  'fixed-speed': 'Fixed speed',
  behavioural: 'Behavioural',
};

const STATUS_NAMES = { valued: 'Valued', failed: 'Could not be valued', matured: 'Matured' };

const NAMES: Record<string, Record<string, string>> = { ...CHOICE_NAMES, model: MODEL_NAMES, status: STATUS_NAMES };

export const optionsOf = (names: Record<string, string>) =>
  Object.entries(names).map(([value, label]) => ({ value, label }));

/** The name of a choice, or the text as it is where the field has no fixed choices. */
export function choiceName(field: string, text: string): string {
  const names = Object.hasOwn(NAMES, field) ? NAMES[field] : {};
  return Object.hasOwn(names, text) ? names[text] : text;
}
