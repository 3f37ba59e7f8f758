import type { BaselSet, BaselSizesBp, ScenarioSettings } from './scenario-settings.ts';

type Sizes = readonly [parallel: number, short: number, long: number];

/** In bp, read from a secondary copy of BCBS d578. That is why a portfolio can override them. */
const PUBLISHED: Record<BaselSet, Record<string, Sizes>> = {
  '2026': {
    USD: [200, 300, 225],
    EUR: [225, 350, 200],
    GBP: [275, 425, 250],
    CHF: [175, 250, 200],
    JPY: [100, 100, 100],
    CAD: [200, 275, 175],
    AUD: [350, 425, 300],
  },
  '2016': {
    USD: [200, 300, 150],
    EUR: [200, 250, 100],
    GBP: [250, 300, 150],
    CHF: [100, 150, 100],
    JPY: [100, 100, 100],
    CAD: [200, 300, 150],
    AUD: [300, 450, 200],
  },
};

export interface BaselSizesUsed extends BaselSizesBp {
  currency: string;
  /** `assumed`: the set has no sizes for the currency, so its largest stand in. */
  source: 'published' | 'edited' | 'assumed';
}

export function baselSizesFor(
  currency: string,
  { baselSet, baselSizesBp }: Pick<ScenarioSettings, 'baselSet' | 'baselSizesBp'>,
): BaselSizesUsed {
  if (Object.hasOwn(baselSizesBp, currency)) return { currency, ...baselSizesBp[currency], source: 'edited' };
  const set = PUBLISHED[baselSet];
  const isListed = Object.hasOwn(set, currency);
  const [parallel, short, long] = isListed
    ? set[currency]
    : [0, 1, 2].map((part) => Math.max(...Object.values(set).map((sizes) => sizes[part])));
  return { currency, parallel, short, long, source: isListed ? 'published' : 'assumed' };
}

export function describeBaselSizes({ currency, parallel, short, long, source }: BaselSizesUsed, set: BaselSet): string {
  const sizes = `parallel ${parallel}, short ${short} and long ${long} bp`;
  if (source === 'assumed') {
    return `The ${set} Basel set has no sizes for ${currency}, so its largest stand in: ${sizes}. Give the sizes that your supervisor sets.`;
  }
  return `Basel shocks for ${currency}: ${sizes} (${source === 'edited' ? 'your own sizes' : `the ${set} set`}).`;
}
