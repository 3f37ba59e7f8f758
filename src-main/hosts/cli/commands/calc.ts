import { writeFile } from 'node:fs/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { VOLATILITY_KINDS } from '../../../../src-engine/models/lattice/volatility.ts';
import { loadFile } from '../../../files/input.ts';
import { calculate, type CalculatorName } from '../../../models/calculators.ts';
import { readCalculation } from '../../../models/input-file.ts';
import { volatilityInput } from '../../../models/inputs.ts';
import { calculateVolatility } from '../../../models/lattice-calculator.ts';
import { calculatorWorkbook } from '../../../models/workbook.ts';
import { example, numberOption, printJson, warn } from '../output.ts';
import { printHeadline, printResultTable } from '../result-tables.ts';

const CALCULATORS: Record<CalculatorName, [description: string, exampleFile: string]> = {
  lattice: ["value a loan's prepayment option on Sherris's binomial lattice", 'sherris-1994'],
  reserves: ["split the incentive to prepay into Artzner and Delbaen's two reserves", 'artzner-delbaen-1992'],
  credit: ["value Papin and Turinici's option on the borrower's credit and the lender's funding", 'papin-two-regimes'],
};

interface CalcOptions {
  json?: boolean;
  tables?: boolean;
  out?: string;
}

async function runCalculator(calculator: CalculatorName, path: string, { json, tables, out }: CalcOptions) {
  const { calculation, warnings } = await readCalculation(calculator, await loadFile(path));
  const { result, layout, notices } = calculate(calculation, tables || out ? 'all' : 'none');
  // The JSON of the reserves holds every node, however many.
  [...warnings, ...(json && calculator === 'reserves' ? [] : notices)].forEach(warn);
  if (out) await writeFile(out, await calculatorWorkbook(calculation.input, layout));
  if (json) return printJson(result);
  printHeadline(layout.headline);
  [...layout.tables, ...(tables ? layout.details : [])].forEach(printResultTable);
}

async function runConversion({ json, from, ...figures }: { json?: boolean; from: string }) {
  const forms = calculateVolatility(volatilityInput.parse({ ...figures, kind: from }));
  if (json) return printJson(forms);
  printHeadline([
    { name: 'Price volatility (% of the price)', figure: forms.priceVolatility, decimals: 4 },
    { name: 'Absolute price volatility', figure: forms.absolutePriceVolatility, decimals: 4 },
    { name: 'Yield volatility (% of the yield)', figure: forms.yieldVolatility, decimals: 4 },
    { name: 'Absolute yield volatility (bp)', figure: forms.absoluteYieldVolatilityBp, decimals: 4 },
  ]);
}

function workbookPath(path: string): string {
  if (!/\.xlsx$/i.test(path)) throw new InvalidArgumentError('Its name must end in .xlsx.');
  return path;
}

export function addCalcCommands(program: Command): void {
  const calc = program
    .command('calc')
    .description("run the papers' models on their own inputs")
    .addHelpText('after', example('loanbook calc lattice examples/sherris-1994.json'));
  for (const name of Object.keys(CALCULATORS) as CalculatorName[]) {
    const [description, exampleFile] = CALCULATORS[name];
    calc
      .command(name)
      .description(description)
      .argument('<file>', 'the inputs, as JSON')
      .option('--tables', 'add every node, or the points of the figures')
      .option('--out <file>', 'write every table to an .xlsx workbook', workbookPath)
      .option('--json', 'print one JSON document')
      .addHelpText('after', example(`loanbook calc ${name} examples/${exampleFile}.json`))
      .action((path: string, options: CalcOptions) => runCalculator(name, path, options));
  }
  calc
    .command('volatility')
    .description('convert between price and yield volatility')
    .addOption(new Option('--from <kind>', 'what the volatility is of').choices(VOLATILITY_KINDS).makeOptionMandatory())
    .requiredOption(
      '--volatility <figure>',
      'percent; units of price if absolute-price; bp if absolute-yield',
      numberOption,
    )
    .requiredOption('--yield <percent>', "the security's yield", numberOption)
    .requiredOption('--duration <years>', 'its modified duration', numberOption)
    .option('--price <price>', 'its price', numberOption, 100)
    .option('--json', 'print one JSON document')
    .addHelpText('after', example('loanbook calc volatility --from price --volatility 5 --yield 6 --duration 4'))
    .action(runConversion);
}
