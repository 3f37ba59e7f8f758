import type { Command } from 'commander';
import { Refusal } from '../../../../src-engine/refusal.ts';
import { creditAssignment } from '../../../book/credit-curve-record.ts';
import { assignCurves, type CreditCoverage, creditCoverage, unassignCurves } from '../../../credit/assignments.ts';
import { adjustLoanFlows } from '../../../credit/recovery-comparison.ts';
import { example, print, printJson, printTable, repeatedOption } from '../output.ts';
import { inPortfolio, type PdOptions } from './options.ts';
import { MARKET_IMPLIED, printComparison } from './tables.ts';

const TARGETS = creditAssignment.shape.by.options;

type AssignOptions = PdOptions & Partial<Record<(typeof TARGETS)[number], string[]>> & { remove?: boolean };

function printCoverage({ loans, curves, assignments }: CreditCoverage): void {
  const curveName = (name: string, missing: boolean): string => (missing ? `${name} (missing)` : name);
  if (assignments.length > 0) {
    printTable(assignments, [
      { heading: 'By', cell: ({ by }) => by },
      { heading: 'Value', cell: ({ value }) => value },
      { heading: 'Curve', cell: ({ curve, missing }) => curveName(curve, missing) },
      { heading: 'Loans that match', cell: ({ matching }) => matching, decimals: 0 },
      { heading: 'Loans that take it', cell: ({ taking }) => taking, decimals: 0 },
    ]);
    print();
  }
  printTable(
    [
      ...curves.map(({ name, missing, loans }) => ({ name: curveName(name, missing), loans })),
      { name: '(a flat PD of their own)', loans: loans.withFlatPd },
      { name: '(no credit curve)', loans: loans.withNone },
    ],
    [
      { heading: 'Curve', cell: ({ name }) => name },
      { heading: 'Loans', cell: (row) => row.loans, decimals: 0 },
    ],
  );
}

export function addAssignCommand(pd: Command): void {
  const command = pd
    .command('assign [curve]')
    .description('give a saved credit curve to a borrower, rating or segment, and count the loans on each curve')
    .option('--portfolio <name>', 'a portfolio in the store');
  for (const by of TARGETS) command.option(`--${by} <value>`, `the loans of this ${by} (repeatable)`, repeatedOption);
  command
    .option('--remove', 'take the assignments away')
    .option('--json', 'print JSON')
    .addHelpText('after', example('loanbook pd assign BBB --portfolio "Sample book" --borrower "Sample Foods 1"'))
    .action((curve: string | undefined, options: AssignOptions) =>
      inPortfolio(options.portfolio, async ({ store, portfolio: { id } }) => {
        const targets = TARGETS.flatMap((by) => (options[by] ?? []).map((value) => ({ by, value })));
        if (targets.length === 0 && (curve !== undefined || options.remove))
          throw new Refusal('Say which loans, with --borrower, --rating or --segment.');
        if (options.remove) unassignCurves(store, id, targets);
        else if (curve !== undefined)
          assignCurves(
            store,
            id,
            targets.map((target) => ({ ...target, curve })),
          );
        else if (targets.length > 0) throw new Refusal('Name the curve to assign, or add --remove.');
        const coverage = creditCoverage(store, id);
        if (options.json) await printJson(coverage);
        else printCoverage(coverage);
      }),
    );
}

export function addFlowsCommand(pd: Command): void {
  pd.command('flows <loan>')
    .description("a loan's default-adjusted cash flows and durations under each recovery assumption")
    .option('--portfolio <name>', 'a portfolio in the store')
    .option('--json', 'print JSON')
    .addHelpText('after', example('loanbook pd flows TL-001 --portfolio "Sample book"'))
    .action((id: string, options: PdOptions) =>
      inPortfolio(options.portfolio, async ({ store, portfolio }) => {
        const flows = adjustLoanFlows(store.loans.get(portfolio.id, id), store.marketInputs(portfolio.id));
        if (flows.creditCurve === undefined)
          throw new Refusal(`The loan "${id}" has no credit curve. Give it one with "loanbook pd assign".`);
        if (options.json) return printJson(flows);
        print(
          `${id} in ${flows.currency}, with no prepayment, on ${flows.creditCurve} with a recovery of ${flows.recovery}%\n`,
        );
        printComparison({ ...flows, notes: [...flows.notes, ...(flows.marketImplied ? [MARKET_IMPLIED] : [])] });
      }),
    );
}
