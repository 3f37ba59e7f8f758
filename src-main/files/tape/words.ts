import type { PrepayRight, RateModelName, Repayment } from '../../../src-engine/loans/terms.ts';
import type { DayCount } from '../../../src-engine/time/day-count.ts';
import type { Frequency } from '../../../src-engine/time/periods.ts';
import { assume, type ColumnType, wordsOf } from '../cells/column.ts';
import { choice } from '../cells/types.ts';
import { quoted } from '../table/row.ts';

const FREQUENCY_WORDS: Record<Frequency, string> = {
  monthly: 'm, 1m, month, mth, mthly, 1 month, monatlich, mensuel, mensual',
  quarterly: 'q, 3m, quarter, qtr, qtrly, qrtly, 3 months, vierteljährlich, quartalsweise, trimestriel, trimestral',
  semiannual:
    's, sa, 6m, h, semi, semiannually, biannual, half yearly, half year, 6 months, halbjährlich, semestriel, semestral',
  annual: 'a, y, 1y, 12m, annually, yearly, year, 12 months, 1 year, jährlich, annuel, anual',
};

const withCounts = (counts: Record<Frequency, number>): ColumnType<Frequency> =>
  choice({
    monthly: `${FREQUENCY_WORDS.monthly}, ${counts.monthly}`,
    quarterly: `${FREQUENCY_WORDS.quarterly}, ${counts.quarterly}`,
    semiannual: `${FREQUENCY_WORDS.semiannual}, ${counts.semiannual}`,
    annual: `${FREQUENCY_WORDS.annual}, ${counts.annual}`,
  });

/** A bare 12 is twelve payments a year, unless the heading or a 3 or a 6 shows that the column counts months. */
export const frequency: ColumnType<Frequency> = (column) => {
  const counts = new Set<number>();
  return {
    see(cell) {
      if (String(cell).length <= 2 && Number(cell) > 0) counts.add(Number(cell));
    },
    settle() {
      const showsMonths = (counts.has(3) || counts.has(6)) && !counts.has(2) && !counts.has(4);
      const inMonths = showsMonths || /month/.test(wordsOf(column.heading));
      if (counts.size > 0)
        assume(
          column,
          `Numbers in ${quoted(column.heading)} are read as ${inMonths ? 'months between payments' : 'payments a year'}.`,
        );
      const type = withCounts(
        inMonths
          ? { monthly: 1, quarterly: 3, semiannual: 6, annual: 12 }
          : { monthly: 12, quarterly: 4, semiannual: 2, annual: 1 },
      );
      return type(column).settle();
    },
  };
};

export const dayCount = choice<DayCount>({
  '30/360': '30U/360, 30/360 US, 30/360 bond basis, bond basis, 360/360, 30A/360, 30/360 ISDA',
  '30E/360': '30/360E, 30/360 European, 30/360 ICMA, 30/360 ISMA, eurobond basis, eurobond',
  'ACT/360': 'actual/360, A/360, 365/360, money market',
  'ACT/365F': 'ACT/365, actual/365, A/365, A/365F, actual/365F, ACT/365 fixed, actual/365 fixed',
  'ACT/ACT': 'actual/actual, A/A, ACT/ACT ISDA, actual/actual ISDA',
});

export const rateType = choice({
  fixed: 'f, fix, fixed rate, frm, fest, fixe, fijo',
  floating: 'v, var, variable, variable rate, float, floater, floating rate, flt, frn, arm, adjustable, variabel',
});

export const repayment = choice<Repayment>({
  bullet: 'interest only, io, at maturity, endfällig, in fine',
  annuity:
    'level, level payment, level pay, amortising, amortizing, fully amortising, fully amortizing, p&i, principal and interest, french, annuität',
  linear: 'equal principal, straight line, constant principal, level principal, serial',
  custom: 'schedule, scheduled, sculpted',
});

export const prepayRight = choice<PrepayRight>({
  anytime: 'yes, y, true, 1, american, open, allowed',
  'payment-dates': 'payment date, on payment dates, coupon dates, bermudan',
  none: 'no, n, false, 0, never, closed, not allowed, non callable',
});

export const rateModel = choice<RateModelName>({
  'hull-white': 'hw',
  'lattice-lognormal': 'lognormal',
  'lattice-normal': 'normal',
});
