import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type BinomialInputs, type BinomialLattice, fitBinomial } from '../../../src-engine/models/lattice/binomial.ts';
import {
  cappedLoanValue,
  optionStatistics,
  optionTables,
  STEP_REPAYMENTS,
  type StepLoan,
} from '../../../src-engine/models/lattice/sherris.ts';
import { convertVolatility, VOLATILITY_KINDS } from '../../../src-engine/models/lattice/volatility.ts';
import { expectNear } from '../../support/near.ts';
import * as PRINTED from './sherris-tables.ts';

const YIELDS = [6.65, 6.58, 6.53, 6.5, 6.44, 6.41, 6.39, 6.39, 6.38, 6.4, 6.42, 6.45].map((percent) => percent / 100);
const EXAMPLE: BinomialInputs = {
  stepsPerYear: 12,
  distribution: 'lognormal',
  zeroYields: YIELDS,
  volatilities: YIELDS.map(() => 0.21),
};
const AS_PRINTED = { ...EXAMPLE, medianRates: PRINTED.MEDIAN_RATES.map((percent) => percent / 100) };
const LOAN: StepLoan = { principal: 10_000, ratePerStep: 0.0053036, repayment: 'bullet' };

const sum = (values: Iterable<number>) => [...values].reduce((total, value) => total + value, 0);
const optionOn = (inputs: BinomialInputs, loan = LOAN) => optionTables(fitBinomial(inputs), loan).option[0][0];

/** To the last digit printed. The page's edge cuts a digit off some columns, so those are within one unit. */
function expectPrinted(ours: ArrayLike<number>[], printed: string[][], cutFromStep = Infinity) {
  for (const [step, nodes] of printed.entries()) {
    for (const [node, text] of nodes.entries()) {
      if (text === '?') continue;
      const unit = 10 ** -(text.split('.')[1]?.length ?? 2);
      expectNear(ours[step][node], Number(text), step >= cutFromStep ? unit : unit / 2, `step ${step}, node ${node}:`);
    }
  }
}

describe("Sherris's (1994) example", () => {
  // Tables 5 to 12 were worked from the median rates as table 4 rounds them.
  const lattice = fitBinomial(AS_PRINTED);
  const tables = optionTables(lattice, LOAN);

  test('table 3: zero-coupon prices', () => expectPrinted([lattice.zeroPrices], [PRINTED.ZERO_PRICES]));

  test('table 4: median rates, which the paper fits only to 0.00001 of a price', () => {
    const { medianRates } = fitBinomial(EXAMPLE);
    PRINTED.MEDIAN_RATES.forEach((percent, step) => expectNear(100 * medianRates[step], percent, 0.0012));
  });

  test('table 5: spot rates', () => {
    const percent = lattice.rates.map((rates) => rates.map((rate) => 100 * rate));
    expectPrinted(percent, PRINTED.RATES);
  });

  test('table 6: discount factors', () => expectPrinted(lattice.discounts, PRINTED.DISCOUNTS, 11));
  test('table 7: state prices', () => expectPrinted(lattice.statePrices, PRINTED.STATE_PRICES, 12));

  test('table 8: cash flows', () => {
    expectPrinted([tables.cashFlows], [['0', ...Array(11).fill('53.036'), '10053.04']]);
  });

  test('table 9: loan values', () => expectPrinted(tables.loan, PRINTED.LOAN_VALUES));
  test('table 10: balances', () => expect(tables.balances).toEqual([...Array(12).fill(10_000), 0]));
  test('table 11: exercise values', () => expectPrinted(tables.exercise, PRINTED.EXERCISE_VALUES));
  test('table 12: option values', () => expectPrinted(tables.option, PRINTED.OPTION_VALUES));

  test('an exact fit adds 0.001 to the option', () => expectNear(optionOn(EXAMPLE), 26.42359, 5e-6));

  test("section 5's delta, gamma and theta", () => {
    const { delta, gamma, theta } = optionStatistics(AS_PRINTED, LOAN, tables);
    // The paper divides by loan values rounded to seven digits.
    expectNear(delta, 0.464348, 2e-5);
    expectNear(gamma, 0.007839, 5e-7);
    expectNear(theta, -37.62078, 5e-6);
  });

  test("section 5's vega, durations and convexity, for which it prints only formulas", () => {
    const fitted = optionTables(fitBinomial(EXAMPLE), LOAN);
    const ours = optionStatistics(EXAMPLE, LOAN, fitted);
    const [down, option, up] = [-1e-4, 0, 1e-4].map((shift) =>
      optionOn({ ...EXAMPLE, zeroYields: YIELDS.map((rate) => rate + shift) }),
    );
    const stretched = optionOn({ ...EXAMPLE, volatilities: YIELDS.map(() => 0.2121) });
    expectNear(ours.vega, (stretched - option) / 0.0021, 1e-6);
    expectNear(ours.duration, (down - up) / 2e-4 / option, 1e-6);
    expectNear(ours.convexity, (up - 2 * option + down) / 1e-8 / option, 1e-3);
    // A par bond's Macaulay duration is that of an annuity due.
    const macaulay = ((1 - 1.0053036 ** -12) / 0.0053036) * (1.0053036 / 12);
    expectNear(ours.loanDuration, macaulay / 1.0053036 ** 6, 1e-5);
    expectNear(ours.durationFromDelta, (ours.loanDuration! * ours.delta! * fitted.loan[0][0]) / option, 1e-9);
  });
});

describe('any lattice', () => {
  const between = (min: number, max: number) => fc.integer({ min, max }).map((bp) => bp / 1e4);
  const cases = fc
    .record({
      stepsPerYear: fc.constantFrom(1, 2, 4, 12, 52),
      kind: fc.constantFrom('lognormal', 'normal', 'additive'),
      steps: fc.array(fc.tuple(between(20, 1500), between(0, 3000), between(0, 500)), { minLength: 1, maxLength: 10 }),
      rate: between(0, 1500),
      repayment: fc.constantFrom(...STEP_REPAYMENTS),
    })
    .map(({ stepsPerYear, kind, steps, rate, repayment }) => {
      const inputs: BinomialInputs = {
        stepsPerYear,
        distribution: kind === 'lognormal' ? 'lognormal' : 'normal',
        closedForm: kind === 'additive',
        zeroYields: steps.map((_, t) => sum(steps.slice(0, t + 1).map(([forward]) => forward)) / (t + 1)),
        volatilities: steps.map(([, share]) => (kind === 'lognormal' ? share : share / 15)),
      };
      const prepaymentRates = steps.map(([, , share]) => share);
      const loan: StepLoan = { principal: 100, ratePerStep: rate / stepsPerYear, repayment, prepaymentRates };
      return { lattice: fitBinomial(inputs), loan };
    });
  const always = (check: (each: { lattice: BinomialLattice; loan: StepLoan }) => void) => () =>
    fc.assert(fc.property(cases, check), { seed: 1994, numRuns: 200 });

  test(
    'reprices every zero-coupon bond',
    always(({ lattice }) =>
      lattice.statePrices.forEach((prices, step) => expectNear(sum(prices), lattice.zeroPrices[step], 1e-13)),
    ),
  );

  test(
    'values the loan as its discounted cash flows',
    always(({ lattice, loan }) => {
      const tables = optionTables(lattice, loan);
      expectNear(tables.loan[0][0], sum(tables.cashFlows.map((cash, step) => cash * lattice.zeroPrices[step])), 1e-10);
    }),
  );

  test(
    "gives the loan less its option by Shiu's capped-loan recursion",
    always(({ lattice, loan }) => {
      const tables = optionTables(lattice, loan);
      expectNear(cappedLoanValue(lattice, tables), tables.loan[0][0] - tables.option[0][0], 1e-10);
    }),
  );
});

describe("Shiu's additive lattice", () => {
  const volatilities = YIELDS.map((_, step) => 0.012 + 0.0003 * step);
  const inputs: BinomialInputs = { ...EXAMPLE, distribution: 'normal', volatilities, closedForm: true };

  test('has the discount factors of formula D.17', () => {
    const { discounts, zeroPrices } = fitBinomial(inputs);
    const gaps = volatilities.map((volatility) => (2 * volatility) / 12 ** 1.5);
    const product = (last: number) => {
      let result = 1;
      for (let j = 0; j < last; j++) result *= (1 + Math.exp(sum(gaps.slice(j + 1, last + 1)))) / 2;
      return result;
    };
    for (const [step, nodes] of discounts.entries()) {
      const top = ((zeroPrices[step + 1] / zeroPrices[step]) * product(step - 1)) / product(step);
      nodes.forEach((discount, falls) => expectNear(discount, top * Math.exp(falls * gaps[step]), 1e-14));
    }
  });

  test('agrees with the searched fit, once the volatility is that of the semiannual rate', () => {
    const searched = { ...inputs, closedForm: false, volatilities: volatilities.map((each) => each * (1 + 0.064 / 2)) };
    expectNear(optionOn(inputs), optionOn(searched), 0.02);
  });
});

describe('prepayment at given rates', () => {
  const lattice = fitBinomial(EXAMPLE);

  test("takes each share from the balance left after that step's payment", () => {
    const loan: StepLoan = { principal: 1200, ratePerStep: 0.01, repayment: 'linear', prepaymentRates: [0.1, 0.5] };
    const { balances, cashFlows } = optionTables(lattice, loan);
    [1200, 990, 450, 405].forEach((balance, step) => expectNear(balances[step], balance, 1e-9));
    [0, 222, 549.9, 49.5].forEach((cash, step) => expectNear(cashFlows[step], cash, 1e-9));
  });

  test('leaves a one-step loan when everyone prepays at once', () => {
    const tables = optionTables(lattice, { ...LOAN, prepaymentRates: [1] });
    expectNear(tables.loan[0][0], 10_053.036 * lattice.zeroPrices[1], 1e-9);
    expect(tables.option[0][0]).toBe(0);
  });
});

describe('negative forward rates', () => {
  const inputs: BinomialInputs = { ...EXAMPLE, zeroYields: YIELDS.map((rate) => rate - 0.065) };

  test('are refused by the lognormal lattice, with the shift that the whole curve needs', () => {
    expect(() => fitBinomial(inputs)).toThrow(/in step 5 is -0\.30%.*shift of more than 0\.3[01]%.*Hull-White/);
  });

  test('are fitted with that shift, or by the normal lattice', () => {
    const normal: BinomialInputs = { ...inputs, distribution: 'normal', volatilities: YIELDS.map(() => 0.01) };
    for (const lattice of [fitBinomial({ ...inputs, shift: 0.0031 }), fitBinomial(normal)])
      expectNear(sum(lattice.statePrices[12]), lattice.zeroPrices[12], 1e-13);
  });
});

test("converts between price and yield volatility as in Sherris's appendix", () => {
  const security = { price: 95, yieldToMaturity: 0.06, modifiedDuration: 4 };
  const forms = { yield: 0.2, 'absolute-yield': 0.012, price: 0.048, 'absolute-price': 4.56 };
  for (const from of VOLATILITY_KINDS) {
    const converted = convertVolatility(forms[from], from, security);
    for (const to of VOLATILITY_KINDS) expectNear(converted[to], forms[to], 1e-14);
  }
});
