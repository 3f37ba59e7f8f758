import type { LoanCase, LoanModel } from '../model.ts';
import { fixedSpeedModel } from './fixed-speed.ts';
import { ruleFor } from './settings.ts';

/** The model for a loan whose borrower follows a speed or a behavioural rule. Undefined: the borrower is optimal. */
export function behaviourModelFor(loan: LoanCase): LoanModel | undefined {
  const { prepayment, fixedSpeedScale } = loan.settings;
  const rule = ruleFor(prepayment, loan.terms.segment);
  if (rule.kind === 'optimal' || loan.terms.prepay === 'none') return undefined;
  if (rule.kind === 'behavioural')
    return fixedSpeedModel('behavioural', loan, { ...rule, scale: prepayment.speedScale });
  return fixedSpeedModel('fixed-speed', loan, {
    base: rule,
    slowdown: 0,
    scale: prepayment.speedScale * fixedSpeedScale,
  });
}
