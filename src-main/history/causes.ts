/** Why a book's value moved between two runs, in the order in which the causes are applied. */
export const CAUSES = {
  repaid: { label: 'Repaid loans', explanation: 'Loans that matured or left the book, at their earlier value.' },
  amortisation: { label: 'Instalments', explanation: 'Principal that fell due on schedule and left the tape, at par.' },
  time: {
    label: 'Time',
    explanation:
      'The later date with the same quotes: interest accrued less interest paid, and the roll down the curves.',
  },
  rates: { label: 'Rates', explanation: 'The later yield curves, and floating rates that were reset.' },
  credit: { label: 'Credit', explanation: 'The later credit curves, ratings, default probabilities and recoveries.' },
  settings: { label: 'Model settings', explanation: 'The later models, their parameters and the prepayment rules.' },
  changed: { label: 'Changed loans', explanation: 'Other changes to terms, such as a drawing or a part prepayment.' },
  new: { label: 'New loans', explanation: 'Loans that joined the book, at their later value.' },
  excluded: { label: 'Excluded loans', explanation: 'Loans that are in both books but could be valued in only one.' },
  exchange: {
    label: 'Exchange rates',
    explanation: 'The later values at the later exchange rates, less at the earlier.',
  },
} as const;
export type Cause = keyof typeof CAUSES;
export const CAUSE_NAMES = Object.keys(CAUSES) as Cause[];

/** One loan's value in each run, zero where it has none. The effects add up to `after - before`. */
export interface LoanChange {
  id: string;
  borrower?: string;
  currency: string;
  before: number;
  after: number;
  /** Only the causes that touch the loan. */
  effects: Partial<Record<Cause, number>>;
}
