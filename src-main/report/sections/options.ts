import { type Block, type Section, shown, table } from '../document.ts';
import type { Facts, Part } from '../facts.ts';
import type { Group, ListedLoan } from '../loan-lists.ts';
import { dates, figures, words } from './columns.ts';
import { wholePart } from './concentrations.ts';
import { modelLabel } from './models.ts';

const RATE_TYPES: Record<string, string> = { fixed: 'Fixed rate', floating: 'Floating rate' };

function optionBlocks(part: Part): Block[] {
  const { currency, groups, titled } = part;
  const split = (heading: string, rows: Group[], name: (key: string) => string) =>
    table<Group>(
      titled(`Option cost by ${heading.toLowerCase()}`),
      rows.map((group) => ({ ...group, name: name(group.name ?? '') })),
      [
        words(heading, (group) => group.name),
        figures('Loans', ({ count }) => count),
        figures(`Balance (${currency})`, ({ balance }) => balance),
        figures(`Option cost (${currency})`, ({ optionValue }) => optionValue),
        figures('bp of balance', ({ optionValue, balance }) => (1e4 * optionValue) / balance, 1),
      ],
      {
        total: wholePart(part),
        note: rows.some(({ optionValue }) => optionValue <= -0.5)
          ? 'A negative cost is a gain: these borrowers also prepay when it does not pay them.'
          : undefined,
      },
    );
  return shown(
    table<ListedLoan>(
      titled('Largest option costs'),
      part.costliestOptions,
      [
        words('Loan', ({ loan }) => loan.id),
        words('Borrower', ({ loan }) => loan.borrower),
        words('Type', ({ loan }) => loan.rate_type),
        figures('Rate (%)', ({ loan }) => loan.rate, 3),
        dates('Maturity', ({ loan }) => loan.maturity),
        figures(`Balance (${currency})`, ({ loan, exchangeRate }) => loan.balance * exchangeRate),
        figures(`Option cost (${currency})`, ({ result, exchangeRate }) => result.optionValue * exchangeRate),
        figures('bp of balance', ({ result }) => (1e4 * result.optionValue) / result.balance, 1),
      ],
      { note: 'What each borrower’s right to prepay costs the lender.' },
    ),
    groups.rate_type.some(({ name }) => name === 'floating') &&
      split('Rate type', groups.rate_type, (key) => RATE_TYPES[key]),
    groups.model.length > 1 && split('Model', groups.model, modelLabel),
  );
}

export const optionSection = ({ parts }: Facts): Section => ({
  title: 'Prepayment options',
  blocks: parts.flatMap(optionBlocks),
});
