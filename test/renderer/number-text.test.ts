import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readNumber, writeNumber } from '../../src-renderer/components/number-text.ts';

describe('typed numbers', () => {
  test.each([
    ['en-US', '3.000', 3],
    ['de-DE', '3.000', 3000],
    ['en-US', '1,250,000.5', 1_250_000.5],
    ['de-DE', '1.250.000,5', 1_250_000.5],
    ['fr-FR', '1 250 000,5', 1_250_000.5],
    ['de-CH', "1'250'000.5", 1_250_000.5],
    ['en-IN', '12,50,000', 1_250_000],
    ['en-US', '-.5', -0.5],
    ['en-US', '4.', 4],
    ['en-US', '1.1m', 1_100_000],
    ['de-DE', '250K', 250_000],
    ['en-US', ' ', undefined],
  ])('%s reads "%s" as %s', (locale, text, figure) => expect(readNumber(text, locale)).toBe(figure));

  test.each([
    ['en-US', '4,5'],
    ['en-US', '0,125'],
    ['de-DE', '4.5'],
    ['fr-FR', '4.125'],
    ['en-US', '1.2.3'],
    ['en-US', '-'],
    ['en-US', 'm'],
    ['en-US', '0x10'],
  ])('%s does not guess at "%s"', (locale, text) => expect(readNumber(text, locale)).toBeNaN());

  test('what is written is read back in every locale', () => {
    const locales = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'sv-SE', 'en-IN', 'es-ES', 'ar-EG', 'he-IL');
    const figures = fc.integer({ min: -1e9, max: 1e9 }).map((whole) => whole / 1000);
    fc.assert(
      fc.property(locales, figures, (locale, figure) => readNumber(writeNumber(figure, locale), locale) === figure),
      { seed: 1 },
    );
  });
});
