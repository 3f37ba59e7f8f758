import { type Command, Option } from 'commander';
import { Refusal } from '../../../src-engine/refusal.ts';
import { isTenor } from '../../../src-engine/time/tenor.ts';
import { BASEL_SETS, type BaselSet, type ScenarioSettings, scenarioSettings } from '../../risk/scenario-settings.ts';
import { numberOption, repeatedOption } from './output.ts';

export interface ScenarioOptions {
  baselSet?: BaselSet;
  baselSizes?: string[];
  floor?: string;
  floorRiseBp?: number;
  ladder?: string;
  shock?: string[];
  dropShock?: string[];
}

export function addScenarioOptions(command: Command): Command {
  const options = [
    new Option('--basel-set <year>', 'the Basel shock sizes; 2026 unless given').choices(BASEL_SETS),
    new Option('--basel-sizes <currency=P/S/L>', 'your own sizes in bp, as USD=200/300/225 (repeatable)').argParser(
      repeatedOption,
    ),
    new Option('--floor <percent>', 'the lowest that a shock may take a zero rate, or none'),
    new Option('--floor-rise-bp <bp>', 'how fast a negative floor rises to zero, for each year of maturity').argParser(
      numberOption,
    ),
    new Option('--ladder <steps>', 'parallel shifts in bp, as -100,100, or none'),
    new Option(
      '--shock <name:parts>',
      'a custom shock, as "Squeeze:parallel=50,2Y=-25,spread=100,vol=20" (repeatable)',
    ).argParser(repeatedOption),
    new Option('--drop-shock <name>', 'leave out a saved custom shock (repeatable)').argParser(repeatedOption),
  ];
  for (const option of options) command.addOption(option.helpGroup('Scenarios:'));
  return command;
}

function numberIn(flag: string, text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new Refusal(`${flag}: "${text}" is not a number.`);
  return Number(text);
}

function baselSizesOf(text: string): [string, object] {
  const match = /^([a-z]{3})=([^/]+)\/([^/]+)\/([^/]+)$/i.exec(text);
  if (!match) throw new Refusal(`--basel-sizes "${text}" cannot be read. Write it as USD=200/300/225.`);
  const [parallel, short, long] = match.slice(2).map((size) => numberIn('--basel-sizes', size));
  return [match[1].toUpperCase(), { parallel, short, long }];
}

const SHOCK_PARTS = new Map([
  ['parallel', 'parallelBp'],
  ['spread', 'spreadBp'],
  ['vol', 'volBp'],
  ['credit-vol', 'creditVol'],
  ['funding', 'fundingBp'],
]);

function shockOf(text: string): { name: string } {
  const match = /^(.+):([^:]+)$/s.exec(text);
  if (!match)
    throw new Refusal(`--shock "${text}" cannot be read. Write it as "Squeeze:parallel=50,2Y=-25,spread=100".`);
  const curve: object[] = [];
  const sizes: Record<string, number> = {};
  for (const part of match[2].split(',')) {
    const [key, size = ''] = part.split(/=(.*)/).map((word) => word.trim());
    const field = SHOCK_PARTS.get(key.toLowerCase());
    if (field && field in sizes) throw new Refusal(`--shock "${text}" gives ${key} twice.`);
    if (field) sizes[field] = numberIn('--shock', size);
    else if (isTenor(key.toUpperCase())) curve.push({ tenor: key.toUpperCase(), shiftBp: numberIn('--shock', size) });
    else throw new Refusal(`--shock: "${key}" is neither a tenor nor one of ${[...SHOCK_PARTS.keys()].join(', ')}.`);
  }
  return { name: match[1].trim(), ...sizes, ...(curve.length > 0 && { curve }) };
}

function floorOf({ floor, floorRiseBp }: ScenarioOptions, saved: ScenarioSettings['floor']): object | undefined {
  const level =
    floor === undefined ? saved : floor === 'none' ? undefined : { rate: numberIn('--floor', floor.replace(/%$/, '')) };
  if (floorRiseBp === undefined) return level;
  if (!level) throw new Refusal('--floor-rise-bp needs a floor. Give one with --floor.');
  return { ...level, riseBpPerYear: floorRiseBp };
}

const FLAGS: Record<string, string> = {
  baselSizesBp: '--basel-sizes',
  floor: '--floor',
  ladderBp: '--ladder',
  custom: '--shock',
};

/** The saved settings, with whatever the flags change. A shock replaces a saved one of its name. */
export function scenarioSettingsOf(options: ScenarioOptions, saved: ScenarioSettings): ScenarioSettings {
  const { ladder, dropShock = [] } = options;
  const unknown = dropShock.find((name) => !saved.custom.some((shock) => shock.name === name));
  if (unknown !== undefined) throw new Refusal(`--drop-shock: there is no saved shock named "${unknown}".`);
  const shocks = options.shock?.map(shockOf) ?? [];
  const dropped = [...dropShock, ...shocks.map(({ name }) => name)];
  const { data, error } = scenarioSettings.safeParse({
    baselSet: options.baselSet ?? saved.baselSet,
    baselSizesBp: {
      // Naming a set asks for its published sizes.
      ...(options.baselSet === undefined && saved.baselSizesBp),
      ...Object.fromEntries(options.baselSizes?.map(baselSizesOf) ?? []),
    },
    floor: floorOf(options, saved.floor),
    ladderBp: ladder === 'none' ? [] : (ladder?.split(',').map((step) => numberIn('--ladder', step)) ?? saved.ladderBp),
    custom: [...saved.custom.filter(({ name }) => !dropped.includes(name)), ...shocks],
  });
  if (error) throw new Refusal(`${FLAGS[String(error.issues[0].path[0])]}: ${error.issues[0].message}.`);
  return data;
}
