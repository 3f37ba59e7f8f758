import { type Section, shown, type Table, table } from '../document.ts';
import type { Facts, Part } from '../facts.ts';
import type { Formats } from '../formats.ts';
import type { ListedLoan } from '../loan-lists.ts';
import { figures, someOf, words } from './columns.ts';
import { cautions, leadingCautions } from './cautions.ts';
import { modelLabel, modelMeaning } from './models.ts';

const CONVENTIONS = [
  'Values include accrued interest. On default the lender gets the recovery on the balance at once, and no accrued interest.',
  'Default probabilities are those that the curves imply: they price risk, and are not forecasts.',
  'Optimal prepayment is the costliest to the lender. Borrowers who are slower to prepay leave the book worth more.',
];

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
  const rejections = table(
    'Rejected rows',
    rejected.rows,
    [
      words('File', ({ file }) => file),
      figures('Row', ({ row }) => row),
      words('Column', ({ column }) => column),
      words('Reason', ({ reason }) => reason),
    ],
    { note: someOf(rejected.rows.length, rejected.count, 'first', number) },
  );
  const skips = table(
    'Skipped rows',
    skipped,
    [
      words('File', ({ file }) => file),
      words('Column', ({ column }) => column),
      figures('Rows', ({ count }) => count),
      figures('First row', ({ row }) => row),
      words('Its reason', ({ reason }) => reason),
    ],
    { note: 'Rows left out on purpose, such as matured loans, zero balances and totals.' },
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
  return [unvalued, rejections, skips];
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
  const complete = excluded.length === 0 ? ['No loan is excluded: every one is in the figures.'] : [];
  const all = cautions(facts, formats);
  return {
    title: 'Models, assumptions and excluded loans',
    blocks: shown(
      table('Models', models, [
        words('Model', ({ name }) => modelLabel(name)),
        figures('Loans', ({ count }) => count),
        words('Who prepays', ({ name }) => modelMeaning(name)),
      ]),
      {
        kind: 'notes',
        title: 'Assumptions',
        lines: [...new Set(assumptions), ...CONVENTIONS, ...simulated, ...complete],
      },
      leadingCautions(all).length < all.length && { kind: 'notes', title: 'All cautions', lines: all },
      ...excluded,
      ...parts.map((part) => withoutCredit(part, noCredit.trim())),
    ),
  };
}
