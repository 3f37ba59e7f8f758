import type { RateProcess } from '../../src-engine/models/behaviour/settings.ts';
import { Refusal } from '../../src-engine/refusal.ts';
import {
  type BehaviouralRecord,
  behaviouralRecord,
  type PrepaymentRecord,
  type RuleRecord,
  ruleRecord,
} from './prepayment-settings.ts';

const FORMS = 'optimal, cpr:8, psa:150, vector:1=2,30=8, log-logistic:g=0.008,p=1.3 or behavioural';

const BEHAVIOURAL_FIELDS = [
  'g',
  'p',
  'cpr',
  'psa',
  'b',
  'thresholdBp',
  'burnoutBp',
  'averageMonths',
  'newLowOnly',
  'refinancingYears',
  'refinancingSpreadBp',
  'pastLow',
  'slowdown',
  'seasonality',
];

const figure = (text = ''): number => (/^-?(\d+\.?\d*|\.\d+)(e-?\d+)?%?$/i.test(text.trim()) ? parseFloat(text) : NaN);
const pairsOf = (text: string): string[][] => (text === '' ? [] : text.split(',').map((pair) => pair.split('=')));
const dashed = (field: string): string => field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

function namedValues(text: string, fields: readonly string[]): Record<string, unknown> {
  const entries = pairsOf(text).map(([name, value = '']) => {
    const field = fields.find((known) => dashed(known) === name.trim());
    if (!field)
      throw new Refusal(`"${name}" is not a parameter of this rule. It has ${fields.map(dashed).join(', ')}.`);
    if (field === 'seasonality') return [field, value.split('/').map((month) => figure(month))];
    if (field !== 'newLowOnly') return [field, figure(value)];
    if (value !== 'yes' && value !== 'no') throw new Refusal(`new-low-only is yes or no, not "${value}".`);
    return [field, value === 'yes'];
  });
  return Object.fromEntries(entries) as Record<string, unknown>;
}

function draftRule(kind: string, parameters: string): object | undefined {
  switch (kind) {
    case 'optimal':
      return parameters === '' ? { kind } : undefined;
    case 'cpr':
    case 'psa':
      return { kind, [kind]: figure(parameters) };
    case 'vector':
      return { kind, points: pairsOf(parameters).map(([age, cpr]) => ({ age: figure(age), cpr: figure(cpr) })) };
    case 'log-logistic':
      return { kind, ...namedValues(parameters, ['g', 'p']) };
    case 'behavioural':
    case 'behavioral': {
      const { g, p, cpr, psa, ...rest } = namedValues(parameters, BEHAVIOURAL_FIELDS);
      if ([g ?? p, cpr, psa].filter((base) => base !== undefined).length > 1)
        throw new Refusal('A behavioural rule has one base speed: give g and p, or cpr, or psa.');
      const baseKind = cpr !== undefined ? 'cpr' : psa !== undefined ? 'psa' : 'log-logistic';
      return { kind: 'behavioural', base: { kind: baseKind, g, p, cpr, psa }, ...rest };
    }
  }
}

/** A rule as the command line writes it: `cpr:8`, or `behavioural:b=1.2,threshold-bp=75`. */
export function parsePrepaymentOption(text: string): RuleRecord {
  const [kind, ...parameters] = text.trim().toLowerCase().split(':');
  const draft = draftRule(kind, parameters.join(':'));
  if (!draft) throw new Refusal(`"${text}" is not a prepayment rule. Write ${FORMS}.`);
  const { data, error } = ruleRecord.safeParse(draft);
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw new Refusal(`In the prepayment rule "${text}", ${dashed(String(path.at(-1)))}: ${message}. Write ${FORMS}.`);
}

/** `--prepayment RULE` applies to every loan, in place of any rules by segment. `SEGMENT=RULE` sets one segment's. */
export function withPrepaymentOption(saved: PrepaymentRecord, text: string): PrepaymentRecord {
  const [, segment, rule] = /^([^=]+)=((?:optimal|cpr|psa|vector|log-logistic|behaviou?ral)\b.*)$/i.exec(text) ?? [];
  if (rule === undefined) return { ...saved, rule: parsePrepaymentOption(text), bySegment: {} };
  return { ...saved, bySegment: { ...saved.bySegment, [segment]: parsePrepaymentOption(rule) } };
}

function describeBehaviour(rule: BehaviouralRecord): string {
  const parts = [
    `behavioural, on a base of ${describeRule(rule.base)}`,
    `b ${rule.b} between incentives of ${rule.thresholdBp} and ${rule.burnoutBp} bp${rule.newLowOnly ? ', at new lows only' : ''}`,
    `refinancing at the ${rule.refinancingYears}-year zero rate plus ${rule.refinancingSpreadBp} bp, averaged over ${rule.averageMonths} months`,
    rule.newLowOnly && (rule.pastLow === undefined ? 'lows counted from today' : `lowest so far ${rule.pastLow}%`),
    rule.slowdown > 0 && `slow-down ${rule.slowdown}`,
    rule.seasonality && 'seasonal',
  ];
  return parts.filter(Boolean).join('; ');
}

export function describeRule(rule: RuleRecord): string {
  switch (rule.kind) {
    case 'optimal':
      return 'optimal exercise';
    case 'cpr':
      return `${rule.cpr}% CPR`;
    case 'psa':
      return `${rule.psa}% PSA`;
    case 'vector': {
      const [first, last] = [rule.points[0], rule.points[rule.points.length - 1]];
      return `CPR by age, from ${first.cpr}% at month ${first.age} to ${last.cpr}% at month ${last.age}`;
    }
    case 'log-logistic':
      return `log-logistic speed (g ${rule.g}, p ${rule.p})`;
    case 'behavioural':
      return describeBehaviour(rule);
  }
}

const RULE_NAMES = {
  optimal: 'Optimal',
  vector: 'CPR by age',
  'log-logistic': 'Log-logistic',
  behavioural: 'Behavioural',
};

/** Short, for a table's cell. */
export const nameOfRule = (rule: RuleRecord): string =>
  rule.kind === 'cpr' || rule.kind === 'psa' ? describeRule(rule) : RULE_NAMES[rule.kind];

const PROCESS_NAMES: Record<RateProcess, string> = {
  'hull-white': 'Hull-White',
  normal: 'normal',
  lognormal: 'lognormal',
  'mean-reverting': 'mean-reverting lognormal',
  'hjm-square-root': 'square-root HJM',
};

/** One sentence for each assumption, for lists and reports. None where every borrower is optimal. */
export function describePrepayment({ rule, bySegment, speedScale, simulation }: PrepaymentRecord): string[] {
  const segments = Object.entries(bySegment);
  const rules = [rule, ...Object.values(bySegment)];
  if (rules.every(({ kind }) => kind === 'optimal')) return [];
  const sentences = [
    ...segments.map(([segment, own]) => `Prepayment in ${segment}: ${describeRule(own)}.`),
    `Prepayment${segments.length > 0 ? ' elsewhere' : ''}: ${describeRule(rule)}.`,
  ];
  if (speedScale !== 100) sentences.push(`Prepayment speeds are taken at ${speedScale}% of these.`);
  if (rules.some(({ kind }) => kind === 'behavioural')) {
    const { process, paths, seed, precisionBp } = simulation;
    const more = precisionBp === undefined ? '' : `, or more to reach a standard error of ${precisionBp} bp`;
    sentences.push(`Behaviour is simulated on ${paths} ${PROCESS_NAMES[process]} rate paths from seed ${seed}${more}.`);
  }
  return sentences;
}

/** A fitted rule as `--prepayment` takes it: its base speed, and whatever else is not the default. */
export function prepaymentOptionOf({ kind, base, ...rest }: BehaviouralRecord): string {
  const defaults: Record<string, unknown> = behaviouralRecord.parse({ kind });
  const written = (value: unknown): string =>
    Array.isArray(value) ? value.join('/') : typeof value === 'boolean' ? (value ? 'yes' : 'no') : String(value);
  const parts = Object.entries({ ...base, ...rest })
    .filter(([field, value]) => BEHAVIOURAL_FIELDS.includes(field) && value !== undefined && value !== defaults[field])
    .map(([field, value]) => `${dashed(field)}=${written(value)}`);
  return `${kind}:${parts.join(',')}`;
}
