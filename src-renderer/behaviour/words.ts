import type { RuleRecord } from '../../src-main/book/prepayment-settings.ts';
import { formatAmount, formatCount, formatNumber } from '../components/format.ts';
import { writeNumber } from '../components/number-text.ts';

export const RULE_KINDS: Record<RuleRecord['kind'], { label: string; meaning: string }> = {
  optimal: { label: 'Optimal', meaning: 'Borrowers prepay whenever it pays them: the lender’s worst case.' },
  cpr: { label: 'Constant CPR', meaning: 'The same share of the balance prepays each year.' },
  psa: { label: 'Multiple of PSA', meaning: '100% is a CPR that rises by 0.2% a month, to 6% at 30 months.' },
  vector: { label: 'CPR by age', meaning: 'Straight lines join the points, and the ends are held level.' },
  'log-logistic': { label: 'Log-logistic', meaning: 'A speed that rises with age, then fades (Sherris, 1994).' },
  behavioural: { label: 'Behavioural', meaning: 'A base speed, which rises as rates fall. It is simulated.' },
};

export const DEFAULT_SEGMENT = 'Default';

export function summaryOf(rule: RuleRecord): string {
  switch (rule.kind) {
    case 'optimal':
      return RULE_KINDS.optimal.label;
    case 'cpr':
      return `${writeNumber(rule.cpr)}% CPR`;
    case 'psa':
      return `${writeNumber(rule.psa)}% PSA`;
    case 'vector':
      return `${RULE_KINDS.vector.label}, ${formatCount(rule.points.length, 'point')}`;
    case 'log-logistic':
      return `Log-logistic, half prepaid by month ${formatAmount(1 / rule.g)}`;
    case 'behavioural': {
      const base = summaryOf(rule.base).replace(/^Log/, 'log');
      const band = `${formatAmount(rule.thresholdBp)} to ${formatAmount(rule.burnoutBp)} bp`;
      return `Behavioural: up to ${formatNumber(Math.exp(rule.b), 1)} times the base speed at incentives of ${band}. Base: ${base}`;
    }
  }
}
