export type PrepaymentRule = { kind: 'optimal' };

export interface PrepaymentSettings {
  rule: PrepaymentRule;
  bySegment: Readonly<Record<string, PrepaymentRule>>;
}
