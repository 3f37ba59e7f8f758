import { type Command, Option } from 'commander';
import { COMPOUNDINGS, CURVE_KINDS } from '../../../src-engine/curves/bootstrap.ts';
import { Refusal } from '../../../src-engine/refusal.ts';
import { cdsCurveRecord } from '../../book/credit-curve-record.ts';
import { VOL_TYPES } from '../../book/swaption-vols-record.ts';
import { DATE_ORDERS, DECIMAL_MARKS, type FileAnswers, fileAnswers, RATE_UNITS } from '../../files/answers.ts';
import { flagOf } from '../../files/question.ts';

type FileKind = 'tape' | 'curve' | 'cds' | 'vols';

const oneOf = (flags: string, help: string, values: readonly string[]): Option =>
  new Option(flags, help).choices(values);
const repeated = (flags: string, help: string): Option =>
  new Option(flags, `${help} (repeatable)`).argParser((value: string, earlier: string[] = []) => [...earlier, value]);

const quoteDate = (): Option =>
  new Option('--quote-date <date>', 'the day to take from a history that lacks the as-of date');

const OPTIONS: Record<FileKind | 'any', () => Option[]> = {
  tape: () => [
    repeated('--map <field=column>', 'the column that holds a field: its heading, letter or number'),
    repeated('--set <field=value>', 'a value for a field that the file lacks'),
    repeated('--map-value <field:from=to>', 'what a code means, as in rate_type:V=floating'),
    repeated('--skip <column=value>', 'leave out the rows that have this value'),
  ],
  curve: () => [
    oneOf('--kind <kind>', 'what the curve file holds, where it does not say', CURVE_KINDS),
    oneOf('--compounding <rule>', 'of zero rates, where the file does not say', COMPOUNDINGS),
    new Option('--series <name>', 'which curve to read from a file that holds several'),
    quoteDate(),
  ],
  cds: () => [
    oneOf('--convention <name>', 'of the CDS quotes; isda unless given', cdsCurveRecord.shape.convention.options),
    new Option('--recovery <percent>', 'recovery where the file has none; 40 unless given'),
    quoteDate(),
  ],
  vols: () => [oneOf('--vol-type <type>', 'what the volatilities are, where the file does not say', VOL_TYPES)],
  any: () => [
    new Option('--sheet <name>', 'the sheet of a workbook'),
    oneOf('--date-order <order>', 'for dates such as 03/04/2031', DATE_ORDERS),
    oneOf('--rate-unit <unit>', 'for rates such as 0.05', RATE_UNITS),
    oneOf('--decimal-mark <mark>', 'for numbers such as 1.250', DECIMAL_MARKS),
    repeated('--unit <field=unit>', "the unit of one field's numbers, as in margin_bp=percent or term_months=years"),
    new Option('--encoding <name>', 'of a file that is not Unicode, such as windows-1250'),
  ],
};

/** Adds the flags that answer questions about these kinds of file, except those that the command has already. */
export function addFileOptions(command: Command, ...kinds: FileKind[]): Command {
  for (const option of [...kinds, 'any' as const].flatMap((kind) => OPTIONS[kind]())) {
    if (!command.options.some(({ long }) => long === option.long))
      command.addOption(option.helpGroup('Reading files:'));
  }
  return command;
}

function split(flag: string, values: unknown, pattern: RegExp, form: string): string[][] | undefined {
  if (!Array.isArray(values)) return undefined;
  return values.map((value) => {
    const parts = pattern.exec(value)?.slice(1);
    if (!parts) throw new Refusal(`${flag} "${value}" cannot be read. Write it as ${form}.`);
    return parts.map((part) => part.trim());
  });
}

/** The answers among a command's options. They are `shared`, so they can be given to each of its files. */
export function answersOf(options: object): FileAnswers {
  const given: Record<string, unknown> = { ...options };
  const pairs = (key: string, form: string) => split(flagOf(key), given[key], /^([^=]+)=(.*)$/s, form);
  const byField = (key: string, form: string) => Object.fromEntries(pairs(key, form) ?? []);
  const { data, error } = fileAnswers.safeParse({
    ...given,
    currency: typeof given.currency === 'string' ? given.currency.toUpperCase() : undefined,
    recovery: given.recovery === undefined ? undefined : Number(String(given.recovery).replace(/%$/, '') || NaN),
    map: byField('map', 'FIELD=COLUMN'),
    set: byField('set', 'FIELD=VALUE'),
    unit: byField('unit', 'FIELD=UNIT'),
    skip: pairs('skip', 'COLUMN=VALUE')?.map(([column, value]) => ({ column, value })),
    mapValue: split('--map-value', given.mapValue, /^([^:]+):(.*)=(.*)$/s, 'FIELD:FROM=TO')?.map(
      ([field, from, to]) => ({ field, from, to }),
    ),
    shared: true,
  });
  if (!error) return data;
  const [{ path, message }] = error.issues;
  const hint = message.includes('date') ? ' Write it as YYYY-MM-DD.' : '';
  throw new Refusal(`${flagOf(String(path[0]))} "${given[String(path[0])]}": ${message}.${hint}`);
}
