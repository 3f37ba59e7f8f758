import fc from 'fast-check';
import { expect, it } from 'vitest';
import { atTheMoneyRate, type PlainKind } from '../../../src-engine/hedging/instruments.ts';
import { HEDGE_METHODS, proposeNotionals } from '../../../src-engine/hedging/proposal.ts';
import { combinedRisk, type RateRisk, rateRisk } from '../../../src-engine/hedging/rate-risk.ts';
import { curve, inYears, market, plainPricer, settings } from './market.ts';

function unit(kind: PlainKind, start: number, end: number) {
  const rate = atTheMoneyRate({ kind, start: inYears(start), end: inYears(end) }, market);
  return rateRisk(plainPricer(kind, start, end, rate), curve, settings);
}

const swaps = [0.25, 1, 2, 3, 5, 7, 10, 15, 20, 30].map((end) => unit('swap', 0, end));
const units = [...swaps, unit('receiver', 1, 6), unit('receiver', 2, 12), unit('receiver', 5, 15)];
const after = (exposure: RateRisk, notionals: number[], held = units) =>
  combinedRisk([exposure, ...held], [1, ...notionals]);
const gross = (amounts: number[]) => amounts.reduce((sum, amount) => sum + Math.abs(amount), 0);

const callableBook = combinedRisk(
  [unit('swap', 0, 8), unit('swap', 0, 17), unit('receiver', 2, 8), unit('receiver', 3, 17)],
  [6e6, 4e6, -6e6, -4e6],
);

it('unwinds a book made of the allowed swaps, and trades nothing else', () => {
  const notionals = proposeNotionals(combinedRisk([swaps[4], swaps[6]], [2e6, -5e5]), swaps, 'key-rates', 0);
  expect(notionals.map((notional) => Math.round(notional / 1e3) * 1e3)).toEqual([0, 0, 0, 0, -2e6, 0, 5e5, 0, 0, 0]);
});

it('takes out most key-rate, convexity and vega risk with trades the size of the book', () => {
  const notionals = proposeNotionals(callableBook, units, 'key-rates', 0.05);
  const left = after(callableBook, notionals);
  expect(gross(left.keyRateDv01)).toBeLessThan(0.1 * gross(callableBook.keyRateDv01));
  expect(Math.abs(left.curvature / callableBook.curvature)).toBeLessThan(0.1);
  expect(Math.abs(left.vega / callableBook.vega)).toBeLessThan(0.1);
  expect(gross(notionals)).toBeLessThan(3e7);
});

it('trades less and leaves more risk as the penalty rises', () => {
  const [light, middle, heavy] = [0.01, 0.3, 3].map((penalty) => {
    const notionals = proposeNotionals(callableBook, units, 'key-rates', penalty);
    return { traded: gross(notionals), left: gross(after(callableBook, notionals).keyRateDv01) };
  });
  expect([light.traded > middle.traded, middle.traded > heavy.traded]).toEqual([true, true]);
  expect([light.left < middle.left, middle.left < heavy.left]).toEqual([true, true]);
});

it('meets a loan that has no option with the two swaps around its maturity', () => {
  const notionals = proposeNotionals(combinedRisk([unit('swap', 0, 8)], [1e6]), units, 'key-rates', 0.05);
  expect(units.filter((_, i) => notionals[i] !== 0)).toEqual([swaps[5], swaps[6]]);
  expect(gross(notionals) / 1e6).toBeCloseTo(1, 1);
});

it('keeps away from instruments that outlive the book', () => {
  const short = combinedRisk([unit('swap', 0, 1.5), unit('receiver', 0.25, 1.5)], [1e6, -1e6]);
  const notionals = proposeNotionals(short, [...units, unit('receiver', 0.5, 2)], 'key-rates', 0.05);
  expect(notionals.slice(3, -1).filter(Boolean)).toEqual([]);
  expect(notionals.at(-1)).toBeGreaterThan(0);
});

it('only buys options against a book that has sold them', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 2, max: 20 }), (expiry, term) => {
      const book = combinedRisk([unit('swap', 0, expiry + term), unit('receiver', expiry, expiry + term)], [1e6, -1e6]);
      const options = proposeNotionals(book, units, 'key-rates', 0.05).slice(swaps.length);
      expect(Math.min(...options)).toBeGreaterThanOrEqual(0);
    }),
    { seed: 5, numRuns: 30 },
  );
});

it('matches duration and convexity with two trades', () => {
  const notionals = proposeNotionals(callableBook, units, 'duration-convexity', 0.05);
  expect(notionals.filter(Boolean)).toHaveLength(2);
  expect(Math.abs(after(callableBook, notionals).curvature / callableBook.curvature)).toBeLessThan(1e-3);
});

it.each(HEDGE_METHODS)('brings DV01 to zero by %s, for any book, size and choice of instruments', (method) => {
  const weights = fc.array(fc.integer({ min: -100, max: 100 }), { minLength: units.length, maxLength: units.length });
  const allowed = fc.array(fc.constantFrom(...units), { minLength: 1, maxLength: 15 });
  fc.assert(
    fc.property(
      weights,
      fc.integer({ min: -2, max: 12 }),
      allowed,
      fc.constantFrom(0, 0.05, 5),
      (held, size, chosen, penalty) => {
        const exposure = combinedRisk(
          units,
          held.map((weight) => weight * 10 ** size),
        );
        const left = after(exposure, proposeNotionals(exposure, chosen, method, penalty), chosen);
        expect(Math.abs(left.dv01)).toBeLessThanOrEqual(1e-4 * Math.abs(exposure.dv01));
      },
    ),
    { seed: 5, numRuns: 300 },
  );
});

it.each(HEDGE_METHODS)('proposes nothing by %s for no risk, or from instruments with none', (method) => {
  const none = combinedRisk([], []);
  expect(proposeNotionals(none, swaps, method, 0.05).some(Boolean)).toBe(false);
  expect(proposeNotionals(callableBook, [none], method, 0.05)).toEqual([0]);
});
