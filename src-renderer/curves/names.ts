import type { RecoveryAssumption } from '../../src-engine/credit/adjusted-flows.ts';
import type { BondMethod } from '../../src-engine/credit/bond-fit.ts';
import type { CdsConvention } from '../../src-engine/credit/cds-contract.ts';
import type { CreditAssignment } from '../../src-main/book/credit-curve-record.ts';
import type { ChartColor } from '../charts/chart-style.ts';

export const MARKET_IMPLIED =
  'These are market-implied default probabilities. They include premiums for risk and liquidity, so they are higher than real-world ones: use them to value, not to forecast losses.';

export const CONVENTION_NAMES: Record<CdsConvention, string> = {
  isda: 'ISDA',
  'annual-protection': 'Annual protection',
};

export const TARGET_NAMES: Record<CreditAssignment['by'], string> = {
  borrower: 'Borrower',
  rating: 'Rating',
  segment: 'Segment',
};

export const ASSUMPTIONS: Record<RecoveryAssumption, { name: string; explanation: string }> = {
  face: { name: 'Recovery of face', explanation: 'A share of the balance, paid at default.' },
  'cash-flow': { name: 'Recovery of cash flow', explanation: 'A share of each promised flow, paid on its own date.' },
  'market-value': {
    name: 'Recovery of market value',
    explanation: 'A share of what the claim was worth just before default, paid at once.',
  },
  treasury: {
    name: 'Recovery of treasury',
    explanation: 'A share of the risk-free value of the remaining flows, paid at default.',
  },
};

export const METHODS: Record<BondMethod, { name: string; explanation: string; color: ChartColor }> = {
  'recovery-of-face': {
    name: 'Recovery of face',
    explanation: "Lehman's method: a spline for survival, with a share of face paid at default.",
    color: 'blue',
  },
  'recovery-of-cash-flow': {
    name: 'Recovery of cash flow',
    explanation: 'Simplified Lehman: a spline for survival, with a share of each flow paid on its own date.',
    color: 'orange',
  },
  'risky-zero-rm': {
    name: 'Risky zero, market value',
    explanation: 'A fitted risky zero curve, converted by recovery of market value (Duffie and Singleton).',
    color: 'teal',
  },
  'risky-zero-rt': {
    name: 'Risky zero, treasury',
    explanation: 'A fitted risky zero curve, converted by recovery of treasury (Jarrow and Turnbull).',
    color: 'purple',
  },
};

const EDITED = ', edited';

/** A report names each curve's source, so one that was changed by hand says so. */
export const editedSource = (source: string | undefined): string =>
  source === undefined || source === 'Typed in' ? 'Typed in' : source.replace(EDITED, '') + EDITED;
