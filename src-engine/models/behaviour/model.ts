import { plainModel } from '../contractual.ts';
import type { LoanCase, LoanModel } from '../model.ts';
import { fixedSpeedModel } from './fixed-speed.ts';
import { fundingOf, type Habits } from './plan.ts';
import { type BehaviouralRule, ruleFor, type Speed } from './settings.ts';
import { simulatedModel } from './simulation/model.ts';

const NO_START_NOTICE = 'No start date: for its prepayment speed the loan is taken as new.';
const FLOATER_NOTICE = 'A floating rate gives no reason to refinance: the loan prepays at the base speed.';

const plain = plainModel('contractual', fundingOf);

/** The Basel scenarios scale a fixed speed. A behavioural rule answers to the shocked rates instead. */
export function habitsOf(rule: Speed | BehaviouralRule, { prepayment, fixedSpeedScale }: LoanCase['settings']): Habits {
  return rule.kind === 'behavioural'
    ? { ...rule, scale: prepayment.speedScale }
    : { base: rule, slowdown: 0, scale: prepayment.speedScale * fixedSpeedScale };
}

/** The model for a loan whose borrower follows a speed or a behavioural rule. Undefined: the borrower is optimal. */
export function behaviourModelFor(loan: LoanCase): LoanModel | undefined {
  const { terms, settings } = loan;
  const rule = ruleFor(settings.prepayment, terms.segment);
  if (rule.kind === 'optimal' || terms.prepay === 'none') return undefined;
  const habits = habitsOf(rule, settings);
  const model =
    rule.kind === 'behavioural' && !terms.floating
      ? simulatedModel(loan, habits, rule.refinancing)
      : fixedSpeedModel(loan, habits);
  const notices = model.notices?.(loan) ?? [];
  if (terms.start === undefined && habits.base.kind !== 'cpr') notices.push(NO_START_NOTICE);
  if (terms.floating && rule.kind === 'behavioural') notices.push(FLOATER_NOTICE);
  return { ...model, plain, notices: () => [...notices] };
}
