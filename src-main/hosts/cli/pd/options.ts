import type { Command } from 'commander';
import { Refusal } from '../../../../src-engine/refusal.ts';
import type { YieldCurveRecord } from '../../../book/yield-curve-record.ts';
import { portfolioYieldCurve } from '../../../credit/portfolio-curves.ts';
import type { FileAnswers } from '../../../files/answers.ts';
import { loadFile, type RowNote } from '../../../files/input.ts';
import { readYieldCurve } from '../../../files/market/yield-curve.ts';

import type { Portfolio } from '../../../store/portfolios.ts';
import type { Store } from '../../../store/store.ts';
import { numberOption } from '../output.ts';

export interface PdOptions {
  curve?: string;
  portfolio?: string;
  save?: boolean;
  json?: boolean;
}

export interface OpenPortfolio {
  store: Store;
  portfolio: Portfolio;
}

export const addOutputOptions = (command: Command, saved: string): Command =>
  command
    .option('--as-of <date>', 'the date of the market, as YYYY-MM-DD')
    .option('--portfolio <name>', 'a portfolio in the store')
    .option('--save', `save ${saved} in the portfolio`)
    .option('--json', 'print JSON');

export const addSplitOptions = (command: Command): Command =>
  command
    .option('--seed <number>', 'of the 60/40 split that tests the fit', numberOption, 1)
    .option('--drop-outliers', 'leave the outliers out, and fit again')
    .option('--currency <code>', 'of the bonds, where the file has none or several');

export async function inPortfolio<Result>(
  name: string | undefined,
  work: (open: OpenPortfolio) => Result | Promise<Result>,
): Promise<Result> {
  const { withServices } = await import('../../../services.ts');
  return withServices({ inProcess: true }, ({ store }) => work({ store, portfolio: store.portfolios.named(name) }));
}

/** The store is opened only where the options name a portfolio or save to one. */
export const withOptionalPortfolio = (options: PdOptions, work: (open?: OpenPortfolio) => Promise<void>) =>
  options.portfolio !== undefined || options.save ? inPortfolio(options.portfolio, work) : work();

export interface RiskFree {
  curve: YieldCurveRecord;
  rejected: RowNote[];
  assumptions: string[];
  warnings: string[];
}

/** From --curve, else from the portfolio. */
export async function riskFreeCurve(
  options: PdOptions,
  answers: FileAnswers & { asOf: string },
  open: OpenPortfolio | undefined,
): Promise<RiskFree> {
  if (options.curve !== undefined) {
    const file = await loadFile(options.curve);
    const { curve, assumptions, rejected } = await readYieldCurve(file, answers);
    const named = rejected.map((note) => ({ ...note, reason: `${file.name}: ${note.reason}` }));
    return { curve, assumptions, rejected: named, warnings: [] };
  }
  if (!open) throw new Refusal('A risk-free curve is needed. Give --curve FILE, or --portfolio NAME to use its own.');
  const curve = portfolioYieldCurve(open.store, open.portfolio.id, answers.asOf, answers.currency);
  const assumptions = [`The risk-free curve is the portfolio's ${curve.currency} curve of ${curve.asOf}.`];
  return { curve, assumptions, rejected: [], warnings: [] };
}
