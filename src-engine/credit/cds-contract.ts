import type { FlatRates } from '../curves/flat-rates.ts';
import type { YieldCurve } from '../curves/yield-curve.ts';
import { Refusal } from '../refusal.ts';
import { addMonths, type Day, dayInMonth, DAYS_A_YEAR, isWeekend, monthOf, yearsBetween } from '../time/day.ts';
import { addTenor, type Tenor, tenorYears } from '../time/tenor.ts';

export const CDS_CONVENTIONS = ['isda', 'annual-protection'] as const;
export type CdsConvention = (typeof CDS_CONVENTIONS)[number];

/** Both are for one unit of notional, on the day that an upfront is paid. */
export interface CdsLegs {
  /** The value of one unit paid on default. */
  protection: number;
  /** The value of a running spread of one, less the accrued premium that the seller hands back. */
  annuity: number;
}

export interface CdsContract {
  maturity: Day;
  legs(hazard: FlatRates): CdsLegs;
}

const ROLL_DAY = 20;
const SETTLEMENT_DAYS = 3;
const PREMIUM_DAYS_A_YEAR = 360;

/** The standard model's calendar has weekends and no holidays. */
function following(day: Day): Day {
  while (isWeekend(day)) day++;
  return day;
}

/** The 2015 rule: contracts roll on 20 March and 20 September, and count from the next 20 June or 20 December. */
export function isdaMaturity(tradeDate: Day, tenor: Tenor): Day {
  const months = tenorYears(tenor) * 12;
  if (months % 3 !== 0) {
    throw new Refusal(`${tenor} is not a standard CDS tenor. Give whole quarters, such as 6M or 5Y.`);
  }
  const month = monthOf(tradeDate - ROLL_DAY + 1);
  const lastRoll = month - ((month + 4) % 6);
  return dayInMonth(lastRoll + 3 + months, ROLL_DAY);
}

/** A stretch of time short enough for the hazard and the forward rate to be flat. */
interface Step {
  /** Where it ends. */
  years: number;
  rateIntegral: number;
  /** The premium owed on a default at its start, for a spread of one. */
  accrued: number;
  /** The discounted premium of a period that ends with this step, else zero. */
  premium: number;
}

/** The ISDA standard model: quarterly ACT/360 premiums, protection and accrued premium paid at default. */
export function isdaContract(tradeDate: Day, maturity: Day, yieldCurve: YieldCurve): CdsContract {
  const stepIn = tradeDate + 1;
  const premiumDate = (month: number): Day => following(dayInMonth(month, ROLL_DAY));
  let month = monthOf(stepIn) - ((monthOf(stepIn) + 1) % 3);
  if (premiumDate(month) > stepIn || dayInMonth(month, ROLL_DAY) >= maturity) month -= 3;
  const rebate = (stepIn - premiumDate(month)) / PREMIUM_DAYS_A_YEAR;

  // A day stands for its close. Steps end on the 20th of each month, where every pillar of the hazard falls.
  const steps: Step[] = [];
  for (let day = tradeDate; day < maturity; month += 3) {
    const start = premiumDate(month);
    const paid = premiumDate(month + 3);
    const end = dayInMonth(month + 3, ROLL_DAY) >= maturity ? maturity : paid - 1;
    const premium = ((end + 1 - start) / PREMIUM_DAYS_A_YEAR) * yieldCurve.discount(yearsBetween(tradeDate, paid));
    while (day < end) {
      const accrued = (day + 1.5 - start) / PREMIUM_DAYS_A_YEAR;
      day = Math.min(dayInMonth(monthOf(day - ROLL_DAY + 1) + 1, ROLL_DAY), end);
      const years = yearsBetween(tradeDate, day);
      steps.push({ years, rateIntegral: yieldCurve.integral(years), accrued, premium: day === end ? premium : 0 });
    }
  }

  let settlement = tradeDate;
  for (let days = 0; days < SETTLEMENT_DAYS; days++) settlement = following(settlement + 1);
  const settlementDiscount = yieldCurve.discount(yearsBetween(tradeDate, settlement));
  return {
    maturity,
    legs(hazard) {
      const { protection, annuity } = integrate(steps, hazard);
      return { protection: protection / settlementDiscount, annuity: annuity / settlementDiscount - rebate };
    },
  };
}

function integrate(steps: readonly Step[], hazard: FlatRates): CdsLegs {
  let protection = 0;
  let annuity = 0;
  let years = 0;
  let rateIntegral = 0;
  let hazardIntegral = 0;
  let riskyDiscount = 1;
  for (const step of steps) {
    const length = step.years - years;
    const defaults = hazard.integral(step.years) - hazardIntegral;
    const decay = defaults + step.rateIntegral - rateIntegral;
    const lost = -Math.expm1(-decay);
    // The means over the step of the risky discount factor, and of it times the share of the step gone by.
    const tiny = Math.abs(decay) < 1e-4;
    const level = tiny ? 1 - decay / 2 + (decay * decay) / 6 : lost / decay;
    const slope = tiny ? 1 / 2 - decay / 3 + (decay * decay) / 8 : (level - 1 + lost) / decay;
    protection += defaults * riskyDiscount * level;
    annuity += defaults * riskyDiscount * (step.accrued * level + (length * DAYS_A_YEAR * slope) / PREMIUM_DAYS_A_YEAR);
    riskyDiscount *= 1 - lost;
    hazardIntegral += defaults;
    if (step.premium !== 0) annuity += step.premium * Math.exp(-hazardIntegral);
    years = step.years;
    rateIntegral = step.rateIntegral;
  }
  return { protection, annuity };
}

/** Tutakne's contract: half-yearly premiums from survivors, and protection paid at the end of the year of default. */
function annualProtectionContract(asOf: Day, tenor: Tenor, yieldCurve: YieldCurve): CdsContract {
  const maturity = addTenor(asOf, tenor);
  const payments = (months: number) =>
    Array.from({ length: Math.ceil((tenorYears(tenor) * 12) / months) }, (_, period) => {
      const years = yearsBetween(asOf, Math.min(addMonths(asOf, (period + 1) * months), maturity));
      const fraction = Math.min(months / 12, tenorYears(tenor) - (period * months) / 12);
      return { years, fraction, discount: yieldCurve.discount(years) };
    });
  const premiums = payments(6);
  const yearEnds = payments(12);
  return {
    maturity,
    legs(hazard) {
      let protection = 0;
      let survival = 1;
      for (const { years, discount } of yearEnds) {
        const next = hazard.factor(years);
        protection += discount * (survival - next);
        survival = next;
      }
      const annuity = premiums.reduce((sum, due) => sum + due.fraction * due.discount * hazard.factor(due.years), 0);
      return { protection, annuity };
    },
  };
}

const contracts = new WeakMap<YieldCurve, Map<string, CdsContract>>();

/** Every name quoted on one yield curve shares the contract for each tenor. */
export function cdsContract(convention: CdsConvention, asOf: Day, tenor: Tenor, yieldCurve: YieldCurve): CdsContract {
  const known = contracts.get(yieldCurve) ?? new Map<string, CdsContract>();
  const key = `${convention} ${asOf} ${tenor}`;
  const contract =
    known.get(key) ??
    (convention === 'isda'
      ? isdaContract(asOf, isdaMaturity(asOf, tenor), yieldCurve)
      : annualProtectionContract(asOf, tenor, yieldCurve));
  contracts.set(yieldCurve, known.set(key, contract));
  return contract;
}
