import type { LoanTerms } from '../../../src-engine/loans/terms.ts';
import type { ModelSettings } from '../../../src-engine/models/settings.ts';
import { addMonths } from '../../../src-engine/time/day.ts';
import { prepaymentSettings, toPrepaymentSettings } from '../../../src-main/book/prepayment-settings.ts';
import { parsePrepaymentOption } from '../../../src-main/book/prepayment-text.ts';
import { AS_OF, loanWith, settingsWith } from '../../support/engine.ts';

/** `rule` is written as on the command line. */
export const settingsFor = (
  rule: string,
  simulation: object = {},
  changes: Partial<ModelSettings> = {},
): ModelSettings =>
  settingsWith({
    prepayment: toPrepaymentSettings(prepaymentSettings.parse({ rule: parsePrepaymentOption(rule), simulation })),
    ...changes,
  });

/** A thirty-year monthly annuity of one unit, two years and five days old. */
export const mortgage = (changes: Partial<LoanTerms> = {}): LoanTerms =>
  loanWith({
    rate: 0.06,
    frequency: 'monthly',
    repayment: 'annuity',
    start: addMonths(AS_OF, -24) - 5,
    maturity: addMonths(AS_OF, 336) - 5,
    ...changes,
  });
