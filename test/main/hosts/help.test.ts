import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { expect, test } from 'vitest';
import { buildProgram } from '../../../src-main/hosts/cli/program.ts';
import { paths } from '../../../src-main/paths.ts';

const withDescendants = (command: Command): Command[] => [command, ...command.commands.flatMap(withDescendants)];
const nameOf = (command: Command): string => (command.parent ? `${nameOf(command.parent)} ` : '') + command.name();
const isLeaf = (command: Command): boolean => command.commands.length === 0;

const commands = withDescendants(await buildProgram());
const manual = readFileSync(join(paths.root, 'docs/command-line.md'), 'utf8');

function examplesOf(command: Command): string[] {
  let help = '';
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  return help.split(/^Examples?:$/m)[1]?.match(/(?<=^ {2})loanbook.*/gm) ?? [];
}

/** Checks the words of a command and the sample files that it names, and does none of its work. */
async function expectToParse(line: string): Promise<void> {
  const [, ...words] = line.match(/(?:[^\s"]|"[^"]*")+/g)!.map((word) => word.replaceAll('"', ''));
  const program = await buildProgram(words[0]);
  for (const leaf of withDescendants(program).filter(isLeaf)) leaf.action(() => {});
  await expect(program.parseAsync(words, { from: 'user' }), line).resolves.toBeDefined();
  expect(words.filter((word) => word.startsWith('examples/') && !existsSync(join(paths.root, word)))).toEqual([]);
}

test.each(commands.map((command) => [nameOf(command), command] as const))(
  '%s --help has an example, and its examples are valid',
  async (name, command) => {
    const examples = examplesOf(command);
    expect(examples.filter((line) => line.startsWith(name))).not.toEqual([]);
    for (const line of examples) await expectToParse(line);
  },
);

test('the manual names every command, and every option of "value"', () => {
  const names = commands.filter(isLeaf).map((command) => nameOf(command).replace('loanbook ', ''));
  const flags = commands.find((command) => nameOf(command) === 'loanbook value')!.options.map(({ long }) => long);
  expect([...names, ...flags].filter((name) => !new RegExp(`\`${name}[ \`]`).test(manual))).toEqual([]);
});
