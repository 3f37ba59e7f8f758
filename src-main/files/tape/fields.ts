import { percentage } from '../cells/rates.ts';
import { amount, basisPoints, date, figure, rate, recovery, text } from '../cells/types.ts';
import type { Fields } from '../header.ts';
import { currency, instalments, maturity, penalty, reference, termMonths } from './terms.ts';
import { dayCount, frequency, prepayRight, rateModel, rateType, repayment } from './words.ts';

const names = (list: string): string[] => list.split(/,\s*/);

/** A tape's fields and their usual headings. The rate comes before the figures that follow its unit. */
export const TAPE_FIELDS = {
  id: {
    type: text,
    names: names(`loan id, loan number, loan no, loan nr, loan num, loan identifier, loan sequence number, loan ref,
      loan reference, facility id, facility number, contract id, contract number, contract no, credit number, account id,
      account number, account no, acct no, note number, deal id, reference, ref, darlehensnummer, kreditnummer,
      vertragsnummer, numéro de prêt, loan`),
  },
  borrower: {
    type: text,
    names: names(`borrower name, obligor, obligor name, customer name, customer, client name, client, counterparty,
      debtor, borr name, kreditnehmer, darlehensnehmer, kunde, emprunteur, name`),
  },
  segment: { type: text, names: names('business segment, product, product type, asset class, sector, purpose') },
  rating: { type: text, names: names('credit rating, internal rating, risk rating, risk grade, grade') },
  currency: { type: currency, names: names('ccy, currency code, loan currency, curr, cur, währung, devise') },
  balance: {
    type: amount,
    names:
      names(`current balance, outstanding balance, balance outstanding, current principal balance, principal balance,
      outstanding principal, principal outstanding, outstanding principal balance, unpaid principal balance, unpaid balance,
      current actual upb, current upb, upb, current principal, remaining balance, remaining principal, loan balance,
      outstanding amount, amount outstanding, outstanding, curr bal, cur bal, current bal, bal, balance due, out prncp,
      due to ibrd, due to ida, restschuld, saldo, saldo pendiente, debito residuo, capital restant dû, encours, 残高, principal, notional, amount`),
  },
  original_balance: { type: amount },
  start: {
    type: date('past'),
    names: names(`start date, origination date, orig date, date of origination, origination, originated, issue date,
      issue d, disbursement date, first disbursement date, drawdown date, funding date, note date, loan date, open date,
      startdatum, beginn, auszahlungsdatum, date de début`),
  },
  maturity: {
    type: maturity,
    names:
      names(`maturity date, final maturity, final maturity date, current maturity date, mat date, maturity dt, matures,
      last repayment date, final payment date, end date, expiry date, fälligkeit, endfälligkeit, laufzeitende, échéance,
      date d'échéance, vencimiento, fecha de vencimiento, scadenza, 満期日`),
  },
  term_months: {
    type: termMonths,
    names: names('term in months, original term, original loan term, orig term, loan term, term, tenor, laufzeit'),
  },
  remaining_months: {
    type: termMonths,
    names: names('remaining term, rem term, months remaining, months to maturity, years to maturity, restlaufzeit'),
  },
  rate: {
    type: rate(),
    required: true,
    names:
      names(`current interest rate, current rate, interest rate, int rate, all in rate, note rate, coupon, coupon rate,
      loan rate, annual rate, annual interest rate, nominal rate, contract rate, gross rate, fixed rate,
      initial interest rate, service charge rate, zinssatz, sollzins, zins, taux, taux d'intérêt, tipo de interés, tasso, 金利, interest`),
  },
  rate_type: {
    type: rateType,
    names:
      names(`interest rate type, interest type, coupon type, fixed floating, fixed or floating, fixed float, fix float,
      fixed variable, fixed or variable, fixed or variable interest ind, zinsart`),
  },
  margin_bp: {
    type: basisPoints(),
    names: names('margin, current margin, gross margin, loan margin, spread over index, marge'),
  },
  floor: { type: percentage(0.25), names: names('index floor, rate floor, floor rate') },
  cap: { type: percentage(0.5), names: names('index cap, rate cap, cap rate') },
  frequency: {
    type: frequency,
    names: names(`payment frequency, pay frequency, payment freq, pay freq, pmt freq, repayment frequency,
      interest frequency, coupon frequency, payments per year, freq, zahlungsweise`),
  },
  day_count: {
    type: dayCount,
    names: names('day count convention, day count basis, day basis, accrual basis, interest basis, dcc, zinsmethode'),
  },
  repayment: {
    type: repayment,
    names: names(`repayment type, repayment method, repayment profile, amortisation type, amortization type, amort type,
      amortisation, amortization, tilgungsart`),
  },
  balloon: { type: amount, names: names('balloon amount, balloon payment') },
  interest_only_until: {
    type: date('future'),
    names: names('interest only end, interest only end date, io end, io end date, io until'),
  },
  instalments: { type: instalments, names: names('instalment schedule, installment schedule, repayment schedule') },
  prepay: { type: prepayRight, names: names('prepayment right, prepayment option, prepayable, prepayment') },
  penalty: {
    type: penalty,
    names: names('prepayment penalty, prepay penalty, prepayment fee, early repayment charge'),
  },
  lockout_end: { type: date('future'), names: names('lockout end date, lockout date, lockout until, lockout') },
  credit_curve: { type: reference, names: names('cds curve, cds ticker') },
  pd: { type: percentage(1), names: names('probability of default, default probability, pd 1y, 1y pd, one year pd') },
  recovery: { type: recovery, names: names('recovery rate, lgd, loss given default') },
  spread_bp: { type: basisPoints(), names: names('discount spread') },
  price: { type: figure(), names: names('clean price, market price') },
  rate_model: { type: rateModel },
} satisfies Fields;

export type TapeFields = typeof TAPE_FIELDS;
export type TapeField = keyof TapeFields;

/** Ways to a loan's balance or maturity, which the loan itself does not keep. */
export const INDIRECT_FIELDS = ['original_balance', 'term_months', 'remaining_months'] as const;

/** Where the tape says nothing. The currency's default depends on the curve. */
export const TAPE_DEFAULTS = {
  rate_type: 'fixed',
  frequency: 'monthly',
  day_count: '30/360',
  repayment: 'annuity',
  prepay: 'anytime',
} as const;
