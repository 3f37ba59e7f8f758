import type { Speed } from './settings.ts';

export const cprFromMonthly = (monthly: number): number => -Math.expm1(12 * Math.log1p(-monthly));
export const monthlyFromCpr = (cpr: number): number => -Math.expm1(Math.log1p(-cpr) / 12);

/** The PSA standard rises by 0.2% a month to 6% at 30 months. */
const standardCpr = (age: number): number => 0.002 * Math.min(age, 30);

export const cprFromPsa = (multiple: number, age: number): number => Math.min(multiple * standardCpr(age), 1);
/** `age` must be at least one month: before that the standard is zero. */
export const psaFromCpr = (cpr: number, age: number): number => cpr / standardCpr(age);

/** Formula 10 of Sherris (1994), a monthly rate. It can be infinite at age 0, so the first month stands in. */
export function logLogisticRate(pace: number, shape: number, age: number): number {
  const months = Math.max(age, 1);
  const odds = (pace * months) ** shape;
  return Math.min((shape * odds) / (months * (1 + odds)), 1);
}

export function cprAt(speed: Speed, age: number): number {
  switch (speed.kind) {
    case 'cpr':
      return speed.rate;
    case 'psa':
      return cprFromPsa(speed.multiple, age);
    case 'log-logistic':
      return cprFromMonthly(logLogisticRate(speed.pace, speed.shape, age));
    case 'vector': {
      const { points } = speed;
      const next = points.findIndex((point) => point.age > age);
      if (next <= 0) return points[next === 0 ? 0 : points.length - 1].rate;
      const [from, to] = [points[next - 1], points[next]];
      return from.rate + ((to.rate - from.rate) * (age - from.age)) / (to.age - from.age);
    }
  }
}

const tables = new WeakMap<Speed, Map<number, number[]>>();

/** Monthly rates by age up to `oldest` at least, with the annual rate multiplied by `scale`. Loans share the table. */
export function monthlyRates(speed: Speed, scale: number, oldest: number): readonly number[] {
  const byScale = tables.get(speed) ?? new Map<number, number[]>();
  const rates = byScale.get(scale) ?? [];
  tables.set(speed, byScale.set(scale, rates));
  while (rates.length <= oldest) rates.push(monthlyFromCpr(Math.min(scale * cprAt(speed, rates.length), 1)));
  return rates;
}
