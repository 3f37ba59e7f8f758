import { accruedFraction } from '../loans/schedule.ts';
import type { LoanTerms } from '../loans/terms.ts';
import type { Market } from '../market.ts';
import { standardError } from '../math/batches.ts';
import { contractualModel } from '../models/contractual.ts';
import { bumped, loanCase } from '../models/loan-case.ts';
import type { LoanCase, Price } from '../models/model.ts';
import { modelFor } from '../models/registry.ts';
import type { ModelSettings } from '../models/settings.ts';
import { Refusal } from '../refusal.ts';
import { addLoanFlows, type CashFlowLadder } from './cash-flow-ladder.ts';
import { expectedLife } from './expected-life.ts';
import { reprice, type Repricings, riskOf } from './loan-risk.ts';
import { addRisk, type LoanValuation, RISK_FIELDS, type StandardErrors } from './measures.ts';
import { optionAdjustedSpread } from './option-adjusted-spread.ts';

export const NO_CREDIT_NOTICE = 'No credit curve or default probability: valued with no default risk.';
const IMPLIED_MARGIN_NOTICE = "No margin given: it is taken as the current rate less today's index.";
const NO_SPREAD_NOTICE =
  'No spread gives the market price. A loan that can be prepaid at once is worth no more than its redemption.';

export interface ValuationRequest {
  measures: 'value' | 'all';
  /** The loan's expected cash flows are added to it. */
  ladder?: CashFlowLadder;
}

/** Throws a `Refusal` for a loan that cannot be valued. */
export function valueLoan(
  terms: LoanTerms,
  market: Market,
  settings: ModelSettings,
  { measures, ladder }: ValuationRequest,
): LoanValuation {
  const loan = loanCase(terms, market, settings);
  const model = modelFor(loan);
  const plain = model.plain ?? contractualModel;
  const { balance } = terms;
  const plainExplanation = measures === 'all' ? plain.explain(loan) : undefined;
  const straight = (plainExplanation ?? plain.price(loan)).value;
  const explanation = measures === 'all' || ladder ? model.explain(loan) : undefined;
  const price: Price = explanation ?? model.price(loan);
  const value = model.optimal ? Math.min(price.value, straight) : price.value;
  const riskFree = loan.credit ? plain.price(bumped(loan, { credit: undefined })).value : straight;
  const accrued = terms.rate * accruedFraction(loan.schedule, 0, loan.asOf);

  const notices = model.notices?.(loan) ?? [];
  if (!loan.credit) notices.push(NO_CREDIT_NOTICE);
  if (terms.floating && terms.floating.margin === undefined) notices.push(IMPLIED_MARGIN_NOTICE);
  const spread = terms.price === undefined ? undefined : optionAdjustedSpread(loan, model, terms.price + accrued);
  if (terms.price !== undefined && spread === undefined) notices.push(NO_SPREAD_NOTICE);

  const valuation: LoanValuation = {
    id: terms.id,
    model: model.name,
    creditCurve: loan.credit?.name,
    balance,
    accrued: balance * accrued,
    riskFreeValue: balance * riskFree,
    creditLoss: balance * (riskFree - straight),
    straightValue: balance * straight,
    optionValue: balance * (straight - value),
    value: balance * value,
    risk: undefined,
    optionAdjustedSpread: spread,
    standardErrors: price.batches && { value: balance * standardError(price.batches) },
    batchValues: price.batches?.map((batch) => balance * batch),
    notices,
  };
  let check = valuation.value + valuation.creditLoss;
  if (explanation && plainExplanation) {
    const prices = reprice(loan, model, plain, explanation, plainExplanation);
    const { risk, cs01ByTenor } = riskOf(loan, prices.loan, prices.day);
    const ofPlain = riskOf(loan, prices.plain, prices.day);
    const option = addRisk(ofPlain.risk, risk, -1);
    valuation.risk = {
      loan: risk,
      option,
      cs01ByTenor:
        loan.credit?.sensitivities.map(({ tenor }, i) => ({
          tenor,
          cs01: cs01ByTenor[i],
          optionCs01: ofPlain.cs01ByTenor[i] - cs01ByTenor[i],
        })) ?? [],
      expectedLife: expectedLife(loan, explanation.flows),
    };
    if (valuation.standardErrors) addRiskErrors(valuation.standardErrors, loan, prices);
    check += valuation.risk.expectedLife;
    for (const field of RISK_FIELDS) check += option[field];
  }
  if (!Number.isFinite(check)) {
    throw new Refusal(
      "The loan has no finite value with these curves and parameters. Check its rate, its term and the model's settings.",
    );
  }
  if (ladder && explanation) addLoanFlows(ladder, loan, explanation.flows);
  return valuation;
}

function addRiskErrors(errors: StandardErrors, loan: LoanCase, { loan: prices, day }: Repricings): void {
  const risks = (prices.base.batches ?? []).map((_, batch) => riskOf(loan, prices, day, batch).risk);
  for (const field of RISK_FIELDS) errors[field] = standardError(risks.map((risk) => risk[field]));
  errors.keyRateDv01 = risks[0].keyRateDv01.map((_, key) => standardError(risks.map((risk) => risk.keyRateDv01[key])));
}
