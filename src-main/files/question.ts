import { Refusal } from '../../src-engine/refusal.ts';
import type { FileAnswers } from './answers.ts';

/** A question as plain data, for the window. */
export interface Ask {
  text: string;
  /** The answer that settles it. */
  answer: keyof FileAnswers;
  /** The field, where the answer is given field by field. */
  field?: string;
  /** Other fields whose column would do instead. */
  standIns?: string[];
  choices: { value: string; label: string }[];
}

const CHOICES_NAMED = 8;

export const flagOf = (answer: string): string => `--${answer.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

function howToAnswer({ answer, field, standIns = [], choices }: Ask): string {
  const flag = flagOf(answer);
  const argument = (value: string): string => {
    const word = field === undefined ? value : `${field}=${value}`;
    return /^[\w=.-]+$/.test(word) ? word : JSON.stringify(word);
  };
  if (answer === 'map') {
    const columns = choices.slice(0, 40).map(({ label }) => label);
    const ways = [field, ...standIns].map((name) => `${flag} ${name}=COLUMN`);
    return `Answer with ${ways.join(' or ')}. The columns are: ${columns.join(', ')}.`;
  }
  const ways = choices.slice(0, CHOICES_NAMED).map(({ value }) => `${flag} ${argument(value)}`);
  return `Answer with ${ways.join(' or ')}${choices.length > CHOICES_NAMED ? ', among others' : ''}.`;
}

/** A file that can be read in more than one way. The message names the flag that answers. */
export class Question extends Refusal {
  readonly ask: Ask;

  constructor(fileName: string, ask: Ask) {
    super(`${fileName}: ${ask.text} ${howToAnswer(ask)}`);
    this.ask = ask;
  }
}

export const plainChoices = (values: readonly string[]): Ask['choices'] =>
  values.map((value) => ({ value, label: value }));
