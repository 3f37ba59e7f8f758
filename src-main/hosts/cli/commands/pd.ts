import type { Command } from 'commander';
import { example } from '../output.ts';
import { addBondsCommand } from '../pd/bonds.ts';
import { addCdsCommand, CDS_EXAMPLE } from '../pd/cds.ts';
import { addGovernmentCommand } from '../pd/government.ts';
import { addAssignCommand, addFlowsCommand } from '../pd/portfolio.ts';

export function addPdCommands(program: Command): void {
  const pd = program
    .command('pd')
    .description('market-implied default probabilities, and the curves that loans take')
    .addHelpText('after', example(CDS_EXAMPLE));
  for (const add of [addCdsCommand, addBondsCommand, addGovernmentCommand, addAssignCommand, addFlowsCommand]) add(pd);
}
