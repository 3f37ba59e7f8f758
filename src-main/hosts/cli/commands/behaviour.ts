import type { Command } from 'commander';

export function addBehaviourCommands(_program: Command): void {}
