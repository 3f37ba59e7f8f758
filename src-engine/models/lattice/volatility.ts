export const VOLATILITY_KINDS = ['price', 'absolute-price', 'yield', 'absolute-yield'] as const;
export type VolatilityKind = (typeof VOLATILITY_KINDS)[number];

export interface Security {
  price: number;
  yieldToMaturity: number;
  modifiedDuration: number;
}

/**
 * One volatility in all four forms, to first order (Sherris, 1994, appendix). `price` and `yield` are shares of the
 * price and of the yield; the absolute forms are in their units.
 */
export function convertVolatility(
  volatility: number,
  kind: VolatilityKind,
  { price, yieldToMaturity, modifiedDuration }: Security,
): Record<VolatilityKind, number> {
  const perUnit: Record<VolatilityKind, number> = {
    price: modifiedDuration,
    'absolute-price': price * modifiedDuration,
    yield: 1 / yieldToMaturity,
    'absolute-yield': 1,
  };
  const absoluteYield = volatility / perUnit[kind];
  return {
    price: absoluteYield * perUnit.price,
    'absolute-price': absoluteYield * perUnit['absolute-price'],
    yield: absoluteYield * perUnit.yield,
    'absolute-yield': absoluteYield,
  };
}
