import type { Command } from 'commander';
import { addBondsCommand } from '../pd/bonds.ts';
import { addCdsCommand } from '../pd/cds.ts';
import { addGovernmentCommand } from '../pd/government.ts';
import { addAssignCommand, addFlowsCommand } from '../pd/portfolio.ts';

export function addPdCommands(program: Command): void {
  const pd = program.command('pd').description('market-implied default probabilities, and the curves that loans take');
  for (const add of [addCdsCommand, addBondsCommand, addGovernmentCommand, addAssignCommand, addFlowsCommand]) add(pd);
}
