import type { Command } from 'commander';
import { addCompareCommand } from '../behaviour/compare.ts';
import { addConvertCommand } from '../behaviour/convert.ts';
import { addFitCommand } from '../behaviour/fit.ts';
import { addHedgeRiskCommand, addProjectCommand } from '../behaviour/studies.ts';
import { example } from '../output.ts';

export function addBehaviourCommands(program: Command): void {
  const behaviour = program
    .command('behaviour')
    .description('prepayment speeds and behaviour: fit, compare, project')
    .addHelpText('after', example('loanbook behaviour fit history.csv'));
  for (const add of [addFitCommand, addCompareCommand, addProjectCommand, addHedgeRiskCommand, addConvertCommand])
    add(behaviour);
}
