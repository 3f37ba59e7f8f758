import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { explainChange } from '../../../src-main/history/explain.ts';
import { cdsCurve, flatCurve, JUNE, plainLoan, smallBooks } from '../../support/small-book.ts';

const JULY = '2026-07-15';
const { services, store, bookOf } = smallBooks();

/** Values the book, changes it, values it again, and gives the causes that moved it. */
async function explained(book, change: () => unknown) {
  const earlier = await book.value();
  change();
  const later = await book.value();
  const result = await explainChange(services, earlier, later);
  for (const { effects, change } of [...result.currencies, ...(result.total ? [result.total] : [])])
    expect(effects.reduce((sum, { amount }) => sum + amount, 0)).toBeCloseTo(change, 5);
  const effects = (result.total ?? result.currencies[0]).effects.filter(({ count }) => count > 0);
  return { ...result, earlier, later, by: Object.fromEntries(effects.map(({ cause, amount }) => [cause, amount])) };
}

/** The plain loan's flows, discounted by hand. */
function bondValue(rate: number, asOf: string): number {
  const discount = (year: number) => Math.exp((-rate * (Date.UTC(year, 5, 15) - Date.parse(asOf))) / 86_400_000 / 365);
  return [2027, 2028, 2029, 2030, 2031].reduce((sum, year) => sum + 50_000 * discount(year), 1e6 * discount(2031));
}

const about = (amount: number) => expect.closeTo(amount, 3);
const anyAmount = expect.any(Number);

describe('the change between two runs', () => {
  it('splits time from rates as discounting by hand does', async () => {
    const book = bookOf([plainLoan('A')]);
    const { by } = await explained(book, () => store.yieldCurves.save(book.id, [flatCurve(4.5, JULY)]));
    expect(by).toEqual({
      time: about(bondValue(0.04, JULY) - bondValue(0.04, JUNE)),
      rates: about(bondValue(0.045, JULY) - bondValue(0.04, JULY)),
    });
  });

  it('gives rates and credit nothing when later curves have the same quotes', async () => {
    const book = bookOf([plainLoan('A', { rating: 'BB', prepay: 'anytime' })]);
    store.creditCurves.save(book.id, [cdsCurve('BB', 200)]);
    const { by } = await explained(book, () => {
      store.yieldCurves.save(book.id, [{ ...flatCurve(4, JULY), source: 'july.csv' }]);
      store.creditCurves.save(book.id, [cdsCurve('BB', 200, JULY)]);
    });
    expect(by).toEqual({ time: anyAmount });
  });

  it('counts wider spreads and a downgrade as credit, near what CS01 foretold', async () => {
    const book = bookOf([plainLoan('A', { rating: 'BB' }), plainLoan('B', { rating: 'A' })]);
    store.creditCurves.save(book.id, [cdsCurve('A', 200), cdsCurve('BB', 205)]);
    const { by, earlier } = await explained(book, () => {
      store.creditCurves.save(book.id, [cdsCurve('BB', 210)]);
      store.loans.update(book.id, 'B', plainLoan('B', { rating: 'BB' }));
    });
    expect(Object.keys(by)).toEqual(['credit']);
    expect(by.credit / (-7.5 * earlier.summary.total.statistics.cs01)).toBeCloseTo(1, 1);
  });

  it('counts volatility as a model setting, near what vega foretold', async () => {
    const book = bookOf([plainLoan('A', { prepay: 'payment-dates', rate: 4.2 })]);
    const { by, earlier } = await explained(book, () => book.settle({ volBp: 105 }));
    expect(Object.keys(by)).toEqual(['settings']);
    expect(by.settings / (5 * earlier.summary.total.statistics.vega)).toBeCloseTo(1, 1);
  });

  it('gives a loan that a new curve does not touch no effect at all', async () => {
    const book = bookOf([
      plainLoan('A', { rating: 'A', prepay: 'anytime', penalty: '1' }),
      plainLoan('B', { rating: 'BB' }),
    ]);
    store.creditCurves.save(book.id, [cdsCurve('A', 50), cdsCurve('BB', 200)]);
    const { total, largest } = await explained(book, () => {
      store.creditCurves.save(book.id, [cdsCurve('BB', 300)]);
      book.settle({ correlation: 0.3 });
    });
    expect(total.effects.filter(({ count }) => count > 0)).toMatchObject([{ cause: 'credit', count: 1 }]);
    expect(largest).toMatchObject([{ id: 'B', mainly: 'Credit' }]);
  });

  it('tells new, changed and repaid loans apart', async () => {
    const book = bookOf(['kept', 'drawn', 'repaid'].map((id) => plainLoan(id)));
    const { by, largest } = await explained(book, () => {
      store.loans.update(book.id, 'drawn', plainLoan('drawn', { balance: 1_250_000 }));
      store.loans.delete(book.id, 'repaid');
      store.loans.add(book.id, [plainLoan('new', { balance: 3e6 })]);
    });
    const one = bondValue(0.04, JUNE);
    expect(by).toEqual({ repaid: about(-one), changed: about(one / 4), new: about(3 * one) });
    expect(largest.map(({ id }) => id)).toEqual(['new', 'repaid', 'drawn']);
  });

  it('takes an instalment paid on schedule as no change of terms, and more than that as one', async () => {
    const linear = (id: string, balance: number) =>
      plainLoan(id, { balance, repayment: 'linear', frequency: 'monthly' });
    const book = bookOf([linear('on schedule', 1e6), linear('ahead', 600_000)]);
    const { by, total } = await explained(book, () => {
      store.yieldCurves.save(book.id, [flatCurve(4, JULY)]);
      store.loans.update(book.id, 'on schedule', linear('on schedule', 983_333.33));
      store.loans.update(book.id, 'ahead', linear('ahead', 490_000));
    });
    expect(by).toEqual({ amortisation: about(-16_666.67 - 10_000), time: anyAmount, changed: anyAmount });
    expect(total.effects.find(({ cause }) => cause === 'changed').count).toBe(1);
    expect(by.changed / -100_000).toBeCloseTo(1.02, 1);
  });

  it('counts a floater’s reset as rates', async () => {
    const floater = (rate: number) => plainLoan('F', { rate, rate_type: 'floating', margin_bp: 100 });
    const book = bookOf([floater(5)]);
    const { by } = await explained(book, () => store.loans.update(book.id, 'F', floater(5.5)));
    expect(by).toEqual({ rates: about(5000 * Math.exp(-0.04)) });
  });

  it('counts a matured loan as repaid, and one that can no longer be valued as excluded', async () => {
    const book = bookOf([plainLoan('A'), plainLoan('short', { maturity: '2026-07-01' }), plainLoan('lost')]);
    const { by } = await explained(book, () => {
      store.yieldCurves.save(book.id, [flatCurve(4, JULY)]);
      store.loans.update(book.id, 'lost', plainLoan('lost', { credit_curve: 'No such curve' }));
    });
    expect(by).toEqual({
      time: anyAmount,
      repaid: about(-1_050_000 * Math.exp((-0.04 * 16) / 365)),
      excluded: about(-bondValue(0.04, JUNE)),
    });
  });

  it('still adds up, and says so, when a stage cannot value a loan', async () => {
    const book = bookOf([plainLoan('extended', { maturity: '2026-07-01' })]);
    const { by, warnings } = await explained(book, () => {
      store.yieldCurves.save(book.id, [flatCurve(4, JULY)]);
      store.loans.update(book.id, 'extended', plainLoan('extended'));
    });
    expect(by).toEqual({ changed: anyAmount });
    expect(warnings).toEqual([expect.stringContaining('could not be valued at some stage')]);
  });

  it('adds currencies only at given rates, and shows what the rates did', async () => {
    const book = bookOf([plainLoan('A'), plainLoan('E', { currency: 'EUR' })]);
    store.yieldCurves.save(book.id, [flatCurve(2, JUNE, 'EUR')]);
    const apart = await explained(book, () => book.settle({ reportingCurrency: 'USD', fx: { EUR: 1.1 } }));
    expect([apart.total, apart.currencies.map(({ change }) => change)]).toEqual([undefined, [0, 0]]);

    const { by } = await explained(book, () => {
      store.yieldCurves.save(book.id, [flatCurve(3, JUNE, 'EUR')]);
      book.settle({ reportingCurrency: 'USD', fx: { EUR: 1.2 } });
    });
    expect(by).toEqual({
      rates: about(1.1 * (bondValue(0.03, JUNE) - bondValue(0.02, JUNE))),
      exchange: about(0.1 * bondValue(0.03, JUNE)),
    });
  });

  it('explains two old runs the same way after the book has moved on', async () => {
    const book = bookOf([plainLoan('A'), plainLoan('B')]);
    const { earlier, later, total } = await explained(book, () =>
      store.loans.update(book.id, 'A', plainLoan('A', { rate: 6 })),
    );
    await explained(book, () => {
      store.loans.delete(book.id, 'A');
      store.yieldCurves.save(book.id, [flatCurve(7)]);
    });
    expect((await explainChange(services, store.runs.get(earlier.id), store.runs.get(later.id))).total).toEqual(total);
  });

  it('refuses one run twice, and runs of two portfolios', async () => {
    const [one, other] = [await bookOf([plainLoan('A')]).value(), await bookOf([plainLoan('A')]).value()];
    await expect(explainChange(services, one, one)).rejects.toThrow('two different runs');
    await expect(explainChange(services, one, other)).rejects.toThrow('different portfolios');
  });

  it('adds up to the whole, forwards and backwards, whatever changes at once', async () => {
    const loan = fc.record(
      {
        id: fc.constantFrom(...'ABCDEF'),
        currency: fc.constantFrom('USD', 'EUR'),
        balance: fc.integer({ min: 1000, max: 5e6 }),
        maturity: fc.constantFrom('2026-07-01', '2028-02-29', '2033-11-30'),
        repayment: fc.constantFrom('bullet', 'annuity'),
        frequency: fc.constantFrom('monthly', 'quarterly'),
        prepay: fc.constantFrom('none', 'payment-dates'),
        rating: fc.constantFrom('A', 'unrated'),
      },
      { noNullPrototype: true },
    );
    const tape = fc
      .uniqueArray(loan, { selector: ({ id }) => id, minLength: 3 })
      .map((loans) => loans.map((each) => plainLoan(each.id, each)));
    const property = fc.asyncProperty(tape, tape, fc.integer({ min: -1, max: 8 }), async (june, july, rate) => {
      const book = bookOf([plainLoan('always'), ...june]);
      store.yieldCurves.save(book.id, [flatCurve(2, JUNE, 'EUR')]);
      store.creditCurves.save(book.id, [cdsCurve('A', 80)]);
      book.settle({ reportingCurrency: 'USD', fx: { EUR: 1.1 } });
      const { earlier, later, total } = await explained(book, () => {
        for (const { id } of june) store.loans.delete(book.id, id);
        store.loans.add(book.id, july);
        store.yieldCurves.save(book.id, [flatCurve(rate, JULY)]);
        store.creditCurves.save(book.id, [cdsCurve('A', 120, JULY)]);
        book.settle({ volBp: 80, reportingCurrency: 'USD', fx: { EUR: 1.05 } });
      });
      expect(total.change).toBe(later.summary.total.totals.value - earlier.summary.total.totals.value);
      const { effects } = (await explainChange(services, later, earlier)).total;
      expect(effects.reduce((sum, { amount }) => sum + amount, 0)).toBeCloseTo(-total.change, 5);
    });
    await fc.assert(property, { seed: 3, numRuns: 15 });
  });
});
