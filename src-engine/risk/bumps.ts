import { type CreditCurve, withSpreadsMoved } from '../credit/credit-curve.ts';
import { keyRateTent } from '../curves/key-rates.ts';
import { expectedCoupons } from '../models/coupons.ts';
import { bumped } from '../models/loan-case.ts';
import type { LoanCase } from '../models/model.ts';
import type { ModelSettings } from '../models/settings.ts';
import { intensitySetting, withIntensity } from '../models/sweep/drivers.ts';
import { DAYS_A_YEAR } from '../time/day.ts';
import { BASIS_POINT } from '../units.ts';

// Each bumped curve and setting is made once and kept, so that a book's loans share it and whatever hangs on it.

/** For convexity, and for the slopes of a model that gives no exposures. */
export const RATE_BUMP = 10 * BASIS_POINT;
const CREDIT_VOLATILITY_BUMP = 0.01;
const ONE_DAY = 1 / DAYS_A_YEAR;

function keptFor<Source extends object, Made>(make: (source: Source) => Made): (source: Source) => Made {
  const kept = new WeakMap<Source, Made>();
  return (source) => {
    let made = kept.get(source);
    if (made === undefined) kept.set(source, (made = make(source)));
    return made;
  };
}

const moreVolatile = keptFor((settings: ModelSettings) => ({
  ...settings,
  volatilityShift: settings.volatilityShift + BASIS_POINT,
}));
const rolledCredit = keptFor((credit: CreditCurve) => ({ ...credit, hazard: credit.hazard.rolled(ONE_DAY) }));
const widened = keptFor((credit: CreditCurve) =>
  credit.sensitivities.map(({ tenor }) => withSpreadsMoved(credit, (other) => Number(other === tenor))),
);

export const withRatesMoved = (loan: LoanCase, shift: number): LoanCase =>
  bumped(loan, { yieldCurve: loan.yieldCurve.parallel(shift) });

export function withKeyRateMoved(loan: LoanCase, key: number, shift: number): LoanCase {
  const curve = loan.yieldCurve;
  const yieldCurve = curve.kept(`key ${key} ${shift}`, () => curve.shifted((years) => shift * keyRateTent(key, years)));
  return bumped(loan, { yieldCurve });
}

/** One case for each quote of the credit curve, 1 bp wider. */
export const withEachQuoteWider = (loan: LoanCase): LoanCase[] =>
  loan.credit ? widened(loan.credit).map((credit) => bumped(loan, { credit })) : [];

export const withMoreVolatility = (loan: LoanCase): LoanCase => bumped(loan, { settings: moreVolatile(loan.settings) });

export function withMoreCreditVolatility(loan: LoanCase, credit: CreditCurve): LoanCase {
  const volatility = intensitySetting(loan.settings, credit).volatility + CREDIT_VOLATILITY_BUMP;
  return bumped(loan, { settings: withIntensity(loan.settings, credit, { volatility }) });
}

/** The loan a day later, with forward rates and hazards held by date. Amounts are for one unit of today's balance. */
export function dayLater(loan: LoanCase): { paid: number; balance: number; loan: LoanCase | undefined } {
  const { terms, schedule, yieldCurve: curve } = loan;
  const asOf = loan.asOf + 1;
  const market = {
    asOf,
    yieldCurve: curve.kept('rolled', () => curve.rolled(ONE_DAY)),
    credit: loan.credit && rolledCredit(loan.credit),
  };
  if (schedule.dates[0] > asOf) return { paid: 0, balance: 1, loan: bumped(loan, market) };

  const paid = schedule.principal[0] + terms.rate * schedule.fractions[0];
  const balance = 1 - schedule.principal[0];
  if (schedule.dates.length === 1 || balance < 1e-12) return { paid, balance: 0, loan: undefined };
  const rest = (amounts: number[]): number[] => amounts.slice(1).map((amount) => amount / balance);
  const { starts, dates, fractions, balances, principal, dayCount } = schedule;
  const later = {
    asOf,
    dayCount,
    starts: starts.slice(1),
    dates: dates.slice(1),
    fractions: fractions.slice(1),
    balances: rest(balances),
    principal: rest(principal),
  };
  // A floater fixes tomorrow, at today's forward rate.
  const rate = terms.floating ? expectedCoupons(loan).rates[1] : terms.rate;
  return { paid, balance, loan: bumped(loan, { ...market, schedule: later, terms: { ...terms, rate } }) };
}
