import { format } from 'node:util';
import { vi } from 'vitest';
import { runCommandLine } from '../../src-main/hosts/cli/program.ts';
import { example, scratchFolder } from './scratch.ts';

/** The flags that name the sample book's files. */
export const SAMPLE_FILES = [
  ...['--loans', example('sample-loans.csv'), '--curve', example('sample-curve.csv')],
  ...['--cds', example('sample-cds.csv'), '--as-of', '2026-06-15'],
];

function capture(stream: NodeJS.WriteStream) {
  const pieces: Buffer[] = [];
  const spy = vi.spyOn(stream, 'write').mockImplementation((piece, done?: unknown) => {
    pieces.push(Buffer.from(piece));
    if (typeof done === 'function') done();
    return true;
  });
  return { text: () => Buffer.concat(pieces).toString(), stop: () => spy.mockRestore() };
}

/** Runs one command in this process, on the store in `home`. Only one may run at a time. */
export async function runCommand(home: string, words: string[]) {
  const [stdout, stderr] = [capture(process.stdout), capture(process.stderr)];
  const errors = vi.spyOn(console, 'error').mockImplementation((...all) => process.stderr.write(`${format(...all)}\n`));
  vi.stubEnv('LOANBOOK_HOME', home);
  try {
    await runCommandLine(words);
    return { code: Number(process.exitCode ?? 0), stdout: stdout.text(), stderr: stderr.text() };
  } finally {
    process.exitCode = undefined;
    vi.unstubAllEnvs();
    errors.mockRestore();
    stdout.stop();
    stderr.stop();
  }
}

/** The command line, on a store of its own, and a folder for its files. Call it outside any test. */
export function commandLine() {
  const scratch = scratchFolder();
  const home = scratch.folder();
  const run = (...words: string[]) => runCommand(home, words);
  async function expecting(codes: number[], words: string[]) {
    const outcome = await run(...words);
    if (!codes.includes(outcome.code)) throw new Error(`"${words.join(' ')}" gave ${outcome.code}: ${outcome.stderr}`);
    return outcome;
  }
  return {
    ...scratch,
    home,
    run,
    /** Adds --json, and parses the answer of a command that must get done. */
    json: async (...words: string[]) => JSON.parse((await expecting([0, 3], [...words, '--json'])).stdout),
    /** The message of a command that must be refused. */
    refusal: async (...words: string[]) => (await expecting([2], words)).stderr,
  };
}
