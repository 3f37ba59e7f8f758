import type { ComparedValues } from '../../src-main/behaviour/comparison.ts';
import { formatAmount, formatChange, formatNumber } from '../components/format.ts';

interface ComparedFigure {
  label: string;
  explanation: string;
  text(values: ComparedValues): string;
  /** Zero where nothing is simulated. */
  error?(values: ComparedValues): number;
}

/** Cents matter only in an error of a few units. */
export const formatError = (error: number): string => `± ${formatNumber(error, error < 10 ? 2 : 0)}`;

/** `ruleLabel` names the value under the rule that is studied. */
export const comparedFigures = (ruleLabel: string): ComparedFigure[] => [
  {
    label: 'No prepayment',
    explanation: 'The straight value: with default risk, if no borrower could prepay.',
    text: ({ noPrepayment }) => formatAmount(noPrepayment),
  },
  {
    label: ruleLabel,
    explanation: 'The value when borrowers follow their rule.',
    text: ({ asAssigned }) => formatAmount(asAssigned),
    error: ({ standardError }) => standardError,
  },
  {
    label: 'Optimal',
    explanation: 'The value when borrowers prepay whenever it pays them: the lender’s worst case.',
    text: ({ optimal }) => formatAmount(optimal),
  },
  {
    label: 'Option cost',
    explanation: 'No prepayment, less the value under the rule. Negative: prepayment profits the lender.',
    text: ({ noPrepayment, asAssigned }) => formatAmount(noPrepayment - asAssigned),
    error: ({ standardError }) => standardError,
  },
  {
    label: 'Speed −25%',
    explanation: 'The change in value if every speed is a quarter lower. Positive is a gain.',
    text: ({ slower, asAssigned }) => formatChange(slower - asAssigned),
    error: ({ slowerError }) => slowerError,
  },
  {
    label: 'Speed +25%',
    explanation: 'The change in value if every speed is a quarter higher. Positive is a gain.',
    text: ({ faster, asAssigned }) => formatChange(faster - asAssigned),
    error: ({ fasterError }) => fasterError,
  },
];
