import { InvalidArgumentError } from 'commander';

export const EXIT_BUG = 1;
export const EXIT_REFUSED = 2;
const EXIT_SOME_REJECTED = 3;

const WRITE_CHARACTERS = 1 << 16;

/** For `.addHelpText('after', …)`. */
export const example = (...commands: string[]): string =>
  `\nExample${commands.length > 1 ? 's' : ''}:\n${commands.map((command) => `  ${command}`).join('\n')}`;

/** Parses a numeric option. */
export function numberOption(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

export const wholeNumberOption =
  (least: number, most = Number.MAX_SAFE_INTEGER) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(
      `It must be a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ''}.`,
    );
  };

/** Gathers an option that may be given many times. */
export const repeatedOption = (text: string, earlier: string[] = []): string[] => [...earlier, text];

/** Users' text must not move the cursor or recolour the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

let status = '';

/** A line on a terminal that the next status, or any output, replaces. */
export function showStatus(text: string): void {
  if (process.stderr.isTTY && text !== status) process.stderr.write(`\r\x1b[K${printable((status = text))}`);
}

export function print(text = ''): void {
  showStatus('');
  process.stdout.write(`${printable(text)}\n`);
}

export function warn(text: string): void {
  showStatus('');
  process.stderr.write(`warning: ${printable(text)}\n`);
}

/** Marks the command as done, but with some rows or curves rejected. */
export function markRejected(): void {
  process.exitCode = EXIT_SOME_REJECTED;
}

/** A titled list, or nothing where it is empty. */
export function printList(title: string, lines: readonly string[]): void {
  if (lines.length > 0) print(`\n${title}:\n${lines.map((line) => `  - ${line}`).join('\n')}`);
}

const formats = new Map<number, Intl.NumberFormat>();

/** With thousands marks; a dash for a missing figure. */
export function formatNumber(figure: number | null | undefined, decimals = 2): string {
  if (figure == null || !Number.isFinite(figure)) return '-';
  let format = formats.get(decimals);
  if (!format) {
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    formats.set(decimals, (format = new Intl.NumberFormat('en-US', { ...digits, signDisplay: 'negative' })));
  }
  return format.format(figure);
}

export interface Column<Row> {
  heading: string;
  cell(row: Row): string | number | null | undefined;
  /** For numbers, which are aligned right. The default is 2. */
  decimals?: number;
}

export function printTable<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): void {
  const laidOut = columns.map(({ heading, cell, decimals }) => {
    const cells = rows.map((row) => cell(row));
    const isNumeric = decimals !== undefined || cells.some((value) => typeof value === 'number');
    const texts = cells.map((value) =>
      typeof value === 'string' ? value.replace(/\s+/g, ' ') : formatNumber(value, decimals),
    );
    const width = texts.reduce((widest, text) => Math.max(widest, text.length), heading.length);
    return [heading, '-'.repeat(width), ...texts].map((text) =>
      isNumeric ? text.padStart(width) : text.padEnd(width),
    );
  });
  const lines = laidOut[0].map((_, line) => laidOut.map((column) => column[line]).join('  '));
  print(lines.map((line) => line.trimEnd()).join('\n'));
}

const isList = (value: unknown): value is Iterable<unknown> =>
  typeof value === 'object' && value !== null && Symbol.iterator in value;

/** A list that comes already written: each piece is some of its items in UTF-8, parted by commas. */
const isWrittenList = (value: unknown): value is AsyncIterable<Uint8Array> =>
  typeof value === 'object' && value !== null && Symbol.asyncIterator in value;

async function* jsonPieces(document: object): AsyncGenerator<string | Uint8Array> {
  let text = '{';
  let separator = '\n';
  for (const [key, value] of Object.entries(document)) {
    if (value === undefined) continue;
    text += `${separator}  ${JSON.stringify(key)}: `;
    separator = ',\n';
    let count = 0;
    const beforeItem = (): string => `${count++ === 0 ? '[' : ','}\n    `;
    if (isList(value)) {
      for (const item of value) {
        text += beforeItem() + JSON.stringify(item);
        if (text.length < WRITE_CHARACTERS) continue;
        yield text;
        text = '';
      }
    } else if (isWrittenList(value)) {
      for await (const piece of value) {
        if (piece.length === 0) continue;
        yield* [text + beforeItem(), piece];
        text = '';
      }
    } else {
      text += JSON.stringify(value, null, 2).replaceAll('\n', '\n  ');
      continue;
    }
    text += count === 0 ? '[]' : '\n  ]';
  }
  yield `${text}\n}\n`;
}

/** Resolves to false once the reader has gone. */
const write = (text: string | Uint8Array): Promise<boolean> =>
  new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));

/** Each top-level list, which may be a generator, is written an item a line, so that no large string is built. */
export async function printJson(document: object): Promise<void> {
  showStatus('');
  for await (const piece of jsonPieces(document)) if (!(await write(piece))) return;
}
