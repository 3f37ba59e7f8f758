import type { Command } from 'commander';

export function addPdCommands(_program: Command): void {}
