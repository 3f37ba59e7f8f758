import { Refusal } from '../../src-engine/refusal.ts';
import type { InputFile } from '../files/input.ts';
import { decodeText } from '../files/table/encoding.ts';
import { type Calculation, CALCULATOR_INPUTS, type CalculatorName } from './calculators.ts';

const MOST_MEGABYTES = 16;
const FAULTS_NAMED = 3;

const placeOf = (path: readonly PropertyKey[]): string =>
  path.map((step) => (typeof step === 'number' ? `[${step}]` : String(step))).join('');

/** A calculator's inputs from a JSON file, with a warning for each field that it does not know. */
export async function readCalculation(calculator: CalculatorName, file: InputFile) {
  if (file.bytes.length > MOST_MEGABYTES * 2 ** 20) {
    throw new Refusal(`${file.name}: The file is too large: the limit for a calculator is ${MOST_MEGABYTES} MB.`);
  }
  const text = [...(await decodeText(file, {})).pieces()].join('');
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch (error) {
    throw new Refusal(`${file.name}: This is not JSON (${(error as SyntaxError).message}).`);
  }
  const schema = CALCULATOR_INPUTS[calculator];
  const parsed = schema.safeParse(document);
  if (!parsed.success) {
    const { issues } = parsed.error;
    const faults = issues
      .slice(0, FAULTS_NAMED)
      .map(({ path, message }) => `${placeOf(path) || 'the file'}: ${message}`);
    if (issues.length > FAULTS_NAMED) faults.push(`and ${issues.length - FAULTS_NAMED} more`);
    throw new Refusal(`${file.name}: ${faults.join('; ')}.`);
  }
  const unknown = Object.keys(document as object).filter((field) => !Object.hasOwn(schema.shape, field));
  return {
    calculation: { calculator, input: parsed.data } as Calculation,
    warnings: unknown.map((field) => `${file.name}: "${field}" is not an input of this calculator, and was left out.`),
  };
}
