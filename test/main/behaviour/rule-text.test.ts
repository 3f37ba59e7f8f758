import { expect, test } from 'vitest';
import { type BehaviouralRecord, prepaymentSettings } from '../../../src-main/book/prepayment-settings.ts';
import {
  parsePrepaymentOption,
  prepaymentOptionOf,
  withPrepaymentOption,
} from '../../../src-main/book/prepayment-text.ts';

test.each([
  ['CPR:8%', { kind: 'cpr', cpr: 8 }],
  ['psa:150', { kind: 'psa', psa: 150 }],
  [
    'vector:1=2,30=8',
    {
      points: [
        { age: 1, cpr: 2 },
        { age: 30, cpr: 8 },
      ],
    },
  ],
  ['log-logistic:p=2', { g: 0.008, p: 2 }],
  ['behavioral:psa=120,new-low-only=no', { kind: 'behavioural', base: { psa: 120 }, newLowOnly: false }],
])('reads %s', (text, rule) => {
  expect(parsePrepaymentOption(text)).toMatchObject(rule);
});

test.each([
  ['fast', 'not a prepayment rule'],
  ['cpr', 'A number is needed'],
  ['cpr:8x', 'A number is needed'],
  ['cpr:101', '100'],
  ['vector:30=8,1=2', 'The ages must rise'],
  ['behavioural:speed=2', 'not a parameter'],
  ['behavioural:cpr=5,psa=100', 'one base speed'],
  ['behavioural:threshold-bp=500', 'above the threshold'],
  ['behavioural:seasonality=90/110', 'twelve months'],
])('refuses %s', (text, reason) => {
  expect(() => parsePrepaymentOption(text)).toThrow(reason);
});

test('writes a behavioural rule so that it reads back the same', () => {
  const seasons = '80/80/90/100/110/120/120/120/100/100/90/90';
  const rule = parsePrepaymentOption(`behavioural:g=0.01,b=0,new-low-only=no,past-low=3.1,seasonality=${seasons}`);
  expect(parsePrepaymentOption(prepaymentOptionOf(rule as BehaviouralRecord))).toEqual(rule);
});

test("a segment's rule joins the others, and a rule for the whole book replaces them", () => {
  const settings = ['cpr:5', 'Home loans=psa:100', 'Cars=behavioural:cpr=9'].reduce(
    withPrepaymentOption,
    prepaymentSettings.parse({}),
  );
  expect(settings).toMatchObject({
    rule: { cpr: 5 },
    bySegment: { 'Home loans': { psa: 100 }, Cars: { base: { cpr: 9 } } },
  });
  expect(withPrepaymentOption(settings, 'optimal').bySegment).toEqual({});
});
