import { type Section, shown, type Table, table } from '../document.ts';
import type { Facts, Part } from '../facts.ts';
import type { Formats } from '../formats.ts';
import type { ListedLoan } from '../loan-lists.ts';
import { figures, someOf, words } from './columns.ts';
import { cautions } from './summary.ts';

const CONVENTIONS = [
  'Values include accrued interest. On default the lender gets the recovery on the balance at once, and no accrued interest.',
  'Default probabilities are those that the curves imply: they price risk, and are not forecasts.',
];

/** By the name that a model gives its results. One that is not listed is shown by that name alone. */
const MODELS = new Map([
  ['rates', 'The borrower prepays optimally as Hull-White rates move.'],
  ['credit', 'The borrower prepays optimally as its default intensity moves.'],
  ['joint', 'The borrower prepays optimally as rates and its default intensity move together.'],
  ['lattice-normal', 'The borrower prepays optimally on a binomial lattice of normal rates.'],
  ['lattice-lognormal', 'The borrower prepays optimally on a binomial lattice of lognormal rates.'],
  ['fixed-speed', 'A set share of the balance is prepaid, whatever rates do.'],
  ['behavioural', 'Prepayment follows the incentive to refinance, on simulated rates.'],
]);

const withoutCredit = ({ currency, titled, largestWithoutCredit }: Part, note: string): Table =>
  table<ListedLoan>(
    titled('Loans with no credit curve'),
    largestWithoutCredit,
    [
      words('Loan', ({ loan }) => loan.id),
      words('Borrower', ({ loan }) => loan.borrower),
      words('Rating', ({ loan }) => loan.rating),
      figures(`Balance (${currency})`, ({ loan, exchangeRate }) => loan.balance * exchangeRate),
      figures(`Value (${currency})`, ({ result, exchangeRate }) => result.value * exchangeRate),
    ],
    { note },
  );

function exclusionTables({ exclusions: { loans, rejected, skipped } }: Facts, { number }: Formats): Table[] {
  const tapeRows = (title: string, { rows, count }: typeof rejected): Table =>
    table(
      title,
      rows,
      [
        words('File', ({ file }) => file),
        figures('Row', ({ row }) => row),
        words('Column', ({ column }) => column),
        words('Reason', ({ reason }) => reason),
      ],
      { note: someOf(rows.length, count, 'first', number) },
    );
  const unvalued = table(
    'Excluded loans',
    loans.rows,
    [
      words('Loan', ({ loan }) => loan.id),
      words('Currency', ({ loan }) => loan.currency),
      figures('Balance', ({ loan }) => loan.balance),
      words('Reason', ({ failure }) => failure),
    ],
    { note: someOf(loans.rows.length, loans.count, 'largest', number) },
  );
  return [unvalued, tapeRows('Rejected rows', rejected), tapeRows('Skipped rows', skipped)];
}

export function basisSection(facts: Facts, formats: Formats): Section {
  const { parts, run, assumptions } = facts;
  const { models, withoutCreditCount } = run.summary;
  const { number } = formats;
  const excluded = shown(...exclusionTables(facts, formats));
  const listed = parts.flatMap((part) => part.largestWithoutCredit).length;
  const noCredit = `Valued with no default risk, so their value is overstated. ${someOf(listed, withoutCreditCount, 'largest', number) ?? ''}`;
  const simulated = parts.some(({ statistics }) => statistics.standardErrors)
    ? ['Standard errors measure the noise of the simulation alone, not the error of the model.']
    : [];
  return {
    title: 'Models, assumptions and excluded loans',
    blocks: shown(
      {
        kind: 'notes',
        title: 'Models',
        lines: models.map(({ name, count }) =>
          `${number(count)} ${count === 1 ? 'loan' : 'loans'}: “${name}”. ${MODELS.get(name) ?? ''}`.trim(),
        ),
      },
      { kind: 'notes', title: 'Assumptions', lines: [...assumptions, ...CONVENTIONS, ...simulated] },
      { kind: 'notes', title: 'All cautions', lines: cautions(facts, formats) },
      ...parts.map((part) => withoutCredit(part, noCredit.trim())),
      ...excluded,
      excluded.length === 0 && {
        kind: 'notes',
        title: 'Excluded loans',
        lines: ['None: every loan is in the figures.'],
      },
    ),
  };
}
