/** How fast a pool prepays by its age in months, whatever rates do. Annual rates are decimals. */
export type Speed =
  | { kind: 'cpr'; rate: number }
  /** 1 is the PSA standard. */
  | { kind: 'psa'; multiple: number }
  /** Annual rates by age: straight lines between the points, flat beyond the ends. Ages rise. */
  | { kind: 'vector'; points: readonly { age: number; rate: number }[] }
  /** Formula 10 of Sherris (1994): half the pool is gone after 1 / `pace` months. They are the paper's g and p. */
  | { kind: 'log-logistic'; pace: number; shape: number };

/** Formula 11 of Sherris (1994). The incentive is the loan's rate less a moving average of the refinancing rate. */
export interface Refinancing {
  /** The paper's b: the logarithm of the speed's multiple at the burnout point. */
  sensitivity: number;
  /** The incentive above which borrowers refinance. */
  threshold: number;
  /** The incentive beyond which all who would refinance have done so. */
  burnout: number;
  averageMonths: number;
  /** Whether borrowers refinance only while the average is lower than it has ever been. */
  newLowOnly: boolean;
  /** The refinancing rate is the continuous zero rate for this term, plus `spread`. */
  tenorYears: number;
  spread: number;
  /** The lowest average before the as-of date. Without it the record starts at today's rate. */
  pastLow?: number;
}

export interface BehaviouralRule {
  kind: 'behavioural';
  base: Speed;
  refinancing: Refinancing;
  /** The speed is multiplied by (actual balance / scheduled balance) to this power. */
  slowdown: number;
  /** Twelve multiples of the speed, from January. */
  seasonality?: readonly number[];
}

export type PrepaymentRule = { kind: 'optimal' } | Speed | BehaviouralRule;

export const RATE_PROCESSES = ['hull-white', 'normal', 'lognormal', 'mean-reverting', 'hjm-square-root'] as const;
export type RateProcess = (typeof RATE_PROCESSES)[number];

/** Paths come in this many independent batches, whose spread gives the standard errors. */
export const BATCHES = 8;
export const PATH_COUNTS = [256, 512, 1024, 2048, 4096, 8192, 16384] as const;
export const MOST_PATHS = PATH_COUNTS[PATH_COUNTS.length - 1];

export interface SimulationSettings {
  process: RateProcess;
  /** Of `hjm-square-root`: the normal volatility is this times the root of the short rate. */
  squareRootVolatility: number;
  /** One of `PATH_COUNTS`. */
  paths: number;
  seed: number;
  /** Paths are doubled until each loan's standard error is below this share of its balance. */
  precision?: number;
}

export interface PrepaymentSettings {
  rule: PrepaymentRule;
  bySegment: Readonly<Record<string, PrepaymentRule>>;
  /** Multiplies every speed, fixed or the base of a behavioural rule. */
  speedScale: number;
  simulation: SimulationSettings;
}

export const ruleFor = <Rule>(
  { rule, bySegment }: { rule: Rule; bySegment: Readonly<Record<string, Rule>> },
  segment: string | null | undefined,
): Rule => (segment != null && Object.hasOwn(bySegment, segment) ? bySegment[segment] : rule);
