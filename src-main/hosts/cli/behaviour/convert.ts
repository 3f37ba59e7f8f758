import type { Command } from 'commander';
import { Refusal } from '../../../../src-engine/refusal.ts';
import { conversionRequest, convertSpeed, SPEED_UNITS, type SpeedUnit } from '../../../behaviour/conversion.ts';
import { example, numberOption, printJson, printTable } from '../output.ts';

type ConvertOptions = Partial<Record<SpeedUnit | 'age', number>> & { json?: boolean };

async function convert(options: ConvertOptions): Promise<void> {
  const units = SPEED_UNITS.filter((unit) => options[unit] !== undefined);
  if (units.length !== 1) throw new Refusal('Give one speed: --monthly, --cpr or --psa.');
  const [unit] = units;
  const { data, error } = conversionRequest.safeParse({ unit, speed: options[unit], age: options.age });
  if (!data) throw new Refusal(`--${error.issues[0].path[0] === 'age' ? 'age' : unit}: ${error.issues[0].message}.`);
  const speeds = convertSpeed(data);
  if (options.json) return printJson(speeds);
  printTable(
    [speeds],
    [
      { heading: 'Age (months)', cell: ({ age }) => age, decimals: 0 },
      { heading: 'Monthly (%)', cell: ({ monthly }) => monthly, decimals: 4 },
      { heading: 'CPR (%)', cell: ({ cpr }) => cpr, decimals: 3 },
      { heading: 'PSA (%)', cell: ({ psa }) => psa, decimals: 1 },
    ],
  );
}

export function addConvertCommand(behaviour: Command): void {
  behaviour
    .command('convert')
    .description('one speed as a monthly rate, a CPR and a multiple of PSA')
    .option('--monthly <percent>', 'the share that prepays in a month', numberOption)
    .option('--cpr <percent>', 'the share that prepays in a year', numberOption)
    .option('--psa <percent>', 'of the PSA standard', numberOption)
    .option('--age <months>', 'of the loan, for PSA; 30 unless given', numberOption)
    .option('--json', 'print one JSON document')
    .addHelpText('after', example('loanbook behaviour convert --psa 150 --age 12'))
    .action(convert);
}
