import type { Facts, Part } from '../facts.ts';
import type { Formats } from '../formats.ts';
import { sumOf } from './columns.ts';

type Finding = (part: Part, formats: Formats, facts: Facts) => string | false | undefined;

const NAME_LENGTH = 50;
/** A share of the balance that is prepaid in the as-of month and the next three is remarked on from this size. */
const [EARLY_MONTHS, EARLY_SHARE] = [4, 0.1];

const asymmetry: Finding = ({ currency, scenarios: { scenarios } }, { money }) => {
  const [up, down] = [100, -100].map((shift) => scenarios.find(({ shiftBp }) => shiftBp === shift));
  if (!up || !down) return false;
  const effect = (change: number): string =>
    Math.round(change) === 0
      ? 'changes nothing'
      : `${change < 0 ? 'loses' : 'gains'} ${money(Math.abs(change), currency)}`;
  return `A rise in rates of 100 bp ${effect(up.change)}, and a fall of 100 bp ${effect(down.change)}.`;
};

/** It explains a duration that is far shorter than the loans' terms. */
const earlyPrepayment: Finding = ({ cashFlows, statistics }, { number }) => {
  const share = sumOf(cashFlows.slice(0, EARLY_MONTHS), ({ prepayment }) => prepayment) / statistics.balance;
  return (
    share >= EARLY_SHARE &&
    `The models expect about ${number(100 * Math.min(share, 1))}% of the balance to be prepaid within four months, which shortens the duration.`
  );
};

const floaters: Finding = ({ currency, groups }, { money }) => {
  const floating = groups.rate_type.find(({ name }) => name === 'floating');
  return floating && `Floating-rate loans carry ${money(floating.optionValue, currency)} of the option cost.`;
};

const largestBorrower: Finding = ({ currency, groups, statistics }, { number, money }) => {
  const borrower = groups.borrower.find(({ name }) => name !== null);
  return (
    borrower &&
    `The largest borrower by name, ${borrower.name?.slice(0, NAME_LENGTH)}, owes ${number((100 * borrower.balance) / statistics.balance, 1)}% of the balance. ` +
      `Its default today would change the value by ${money(borrower.jumpToDefault, currency)}.`
  );
};

const hedging: Finding = ({ currency, hedge: table, decimals }, { number, money }, { hedge }) => {
  if (!table || !hedge?.instruments.length) return false;
  const { before, after, scenarios, premium } = table;
  const worst = (result: 'unhedged' | 'hedged'): string =>
    money(Math.min(...scenarios.map((scenario) => scenario[result])), currency);
  return (
    `${hedge.name === undefined ? 'The proposed hedge' : `The hedge “${hedge.name.slice(0, NAME_LENGTH)}”`} takes the ${hedge.target}’s DV01 from ` +
    `${number(before.dv01, decimals)} to ${number(after.dv01, decimals)}, and its worst result from ${worst('unhedged')} ` +
    `to ${worst('hedged')}, for a premium of ${money(Math.abs(premium), currency)} ${premium < 0 ? 'received' : 'paid'}.`
  );
};

/** What a reader of the first page alone should take away. */
export const findings = (facts: Facts, part: Part, formats: Formats): string[] =>
  [asymmetry, earlyPrepayment, floaters, largestBorrower, hedging].flatMap(
    (finding) => finding(part, formats, facts) || [],
  );
