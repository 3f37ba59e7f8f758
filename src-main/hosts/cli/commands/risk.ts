import type { Command } from 'commander';
import { addCalibrateCommand } from '../risk/calibrate.ts';
import { addHedgeCommands } from '../risk/hedge.ts';
import { addScenariosCommand } from '../risk/scenarios.ts';

export function addRiskCommands(program: Command): void {
  addScenariosCommand(program);
  addHedgeCommands(program);
  addCalibrateCommand(program);
}
