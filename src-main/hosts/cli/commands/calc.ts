import type { Command } from 'commander';

export function addCalcCommands(_program: Command): void {}
