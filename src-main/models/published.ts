import { isDeepStrictEqual } from 'node:util';
import artznerDelbaen from '../../examples/artzner-delbaen-1992.json' with { type: 'json' };
import crisis from '../../examples/papin-crisis.json' with { type: 'json' };
import oneRegime from '../../examples/papin-one-regime.json' with { type: 'json' };
import twoRegimes from '../../examples/papin-two-regimes.json' with { type: 'json' };
import sherris from '../../examples/sherris-1994.json' with { type: 'json' };
import type { CreditFigures } from './credit-calculator.ts';
import { creditInput, latticeInput, reservesInput } from './inputs.ts';
import type { LatticeFigures } from './lattice-calculator.ts';
import type { ReservesFigures } from './reserves-calculator.ts';

/** A paper's figure, beside ours for the same inputs. */
export interface Comparison {
  figure: string;
  published: number;
  computed: number | null;
  /** As the paper prints it. */
  decimals: number;
}

export interface Published {
  source: string;
  rows: Comparison[];
  /** Why a figure differs. */
  notes: string[];
}

export const EXAMPLES = {
  lattice: [{ name: 'Sherris (1994), section 3', input: latticeInput.parse(sherris) }],
  reserves: [{ name: 'Artzner and Delbaen (1992)', input: reservesInput.parse(artznerDelbaen) }],
  credit: [
    { name: 'One regime (section 2.3)', input: creditInput.parse(oneRegime) },
    { name: 'Two regimes (section 3.5)', input: creditInput.parse(twoRegimes) },
    { name: 'Crisis (section 3.7)', input: creditInput.parse(crisis) },
  ],
};

/** Which example these inputs are, or -1. A field left undefined counts as absent. */
const exampleIndex = (examples: readonly { input: object }[], input: object): number =>
  examples.findIndex((example) => isDeepStrictEqual(example.input, JSON.parse(JSON.stringify(input))));

/** The figure is given as text, so that its trailing zeros count. */
const row = (figure: string, printed: string, computed: number | null): Comparison => ({
  figure,
  published: Number(printed),
  computed,
  decimals: printed.split('.')[1]?.length ?? 0,
});

const TABLE_4 = '6.650 6.498 6.408 6.376 6.158 6.206 6.205 6.315 6.214 6.481 6.509 6.657'.split(' ');

/** `optionAt` values the option on given median rates. */
export function publishedLattice(
  input: object,
  ours: LatticeFigures,
  optionAt: (medianRates: number[]) => number,
): Published | undefined {
  if (exampleIndex(EXAMPLES.lattice, input) < 0) return undefined;
  return {
    source: 'Sherris (1994), tables 4 and 12 and section 5',
    rows: [
      row('Option value', '26.42259', ours.optionValue),
      row('Option value on the rounded median rates', '26.42259', optionAt(TABLE_4.map(Number))),
      row('Delta', '0.464348', ours.delta),
      row('Gamma', '0.007839', ours.gamma),
      row('Theta (a year)', '-37.62078', ours.theta),
      ...TABLE_4.map((printed, step) => row(`Median rate, step ${step} (%)`, printed, ours.medianRates[step])),
    ],
    notes: ['The paper works from median rates rounded to three decimals. Loanbook fits them exactly.'],
  };
}

export function publishedReserves(input: object, ours: ReservesFigures): Published | undefined {
  if (exampleIndex(EXAMPLES.reserves, input) < 0) return undefined;
  const [high, low] = ours.nodes[1];
  return {
    source: 'Artzner and Delbaen (1992), spreadsheets',
    rows: [
      row('Risk-free rate (%)', '5.7068', ours.riskFreeRate),
      row('Default premium (%)', '12.5410', ours.defaultPremium),
      row('Insurance price', '0.263012', ours.insurancePrice),
      row('Option value', '0.070650', ours.optionValue),
      row('Date 1 at 7%: financial reserve', '0.032834', high.financialReserve),
      row('Date 1 at 7%: insurance reserve', '-0.036046', high.insuranceReserve),
      row('Date 1 at 7%: exercise gain', '0.003213', high.exerciseGain),
      row('Date 1 at 7%: option value', '0.029564', high.optionValue),
      row('Date 1 at 4.5%: financial reserve', '-0.019370', low.financialReserve),
      row('Date 1 at 4.5%: insurance reserve', '-0.120288', low.insuranceReserve),
      row('Date 1 at 4.5%: option value', '0.139658', low.optionValue),
      row('Date 2 at 4%: option value', '0.093769', ours.nodes[2][3].optionValue),
    ],
    notes: [],
  };
}

const PAPIN_TURINICI = [
  { section: '2.3', margin: '208', option: '0.0232', boundaries: ['123'] },
  { section: '3.5', margin: '331', option: '0.0240', boundaries: ['122', '64'], secondAtPar: '260' },
  { section: '3.7', margin: '305', option: '0.0245', boundaries: ['121', '0'], secondAtPar: '221' },
];
const PAPER_GRID_TOP_BP = 400;

/** `optionUpTo` values the option on a grid that stops at so many bp. */
export function publishedCredit(
  input: object,
  ours: CreditFigures,
  optionUpTo: (topBp: number) => number,
): Published | undefined {
  const printed = PAPIN_TURINICI[exampleIndex(EXAMPLES.credit, input)];
  if (!printed) return undefined;
  const { section, margin, option, boundaries, secondAtPar } = printed;
  const notes = [
    `The paper's grid stops at ${PAPER_GRID_TOP_BP} bp, which makes its option about 1% too high. Loanbook's grid is wide.`,
  ];
  if (section === '3.5')
    notes.push('The paper prints a first liquidity cost of 150 bp, but its results come from 100 bp.');
  return {
    source: `Papin and Turinici (2013), section ${section}`,
    rows: [
      row('Par margin (bp)', margin, ours.parMarginBp),
      row('Option value', option, ours.optionValue),
      row("Option value on the paper's grid", option, optionUpTo(PAPER_GRID_TOP_BP)),
      ...boundaries.map((each, k) => row(`Boundary, regime ${k + 1} (bp)`, each, ours.exerciseBoundaryBp[k])),
      ...(secondAtPar ? [row('Par intensity, regime 2 (bp)', secondAtPar, ours.parIntensityBp[1])] : []),
    ],
    notes,
  };
}
