import type { HedgeRequest } from '../../../src-main/risk/hedge-request.ts';
import type { TradeKind } from '../../../src-main/risk/trade.ts';

export const KIND_NAMES: Record<TradeKind, string> = {
  swap: 'Swap',
  receiver: 'Receiver swaption',
  payer: 'Payer swaption',
  cap: 'Cap',
  floor: 'Floor',
  'bond-call': 'Bond call',
  'bond-put': 'Bond put',
  bermudan: 'Amortising Bermudan',
};

export const TARGET_NAMES: Record<HedgeRequest['target'], string> = {
  book: 'The whole book',
  option: 'The option alone',
};

export const METHOD_NAMES: Record<HedgeRequest['method'], string> = {
  'key-rates': 'Key rates, convexity and vega',
  'duration-convexity': 'Duration and convexity',
};
