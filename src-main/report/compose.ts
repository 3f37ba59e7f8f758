import manifest from '../../package.json' with { type: 'json' };
import type { Report } from './document.ts';
import type { Facts } from './facts.ts';
import type { Formats } from './formats.ts';
import { basisSection } from './sections/basis.ts';
import { concentrationSection } from './sections/concentrations.ts';
import { curveSection } from './sections/curves.ts';
import { hedgeSection } from './sections/hedge.ts';
import { optionSection } from './sections/options.ts';
import { cashFlowSection, riskSection } from './sections/risk.ts';
import { scenarioSection } from './sections/scenarios.ts';
import { summarySection } from './sections/summary.ts';

const SECTIONS = [
  summarySection,
  riskSection,
  cashFlowSection,
  scenarioSection,
  concentrationSection,
  optionSection,
  hedgeSection,
  curveSection,
  basisSection,
];

export function composeReport(facts: Facts, formats: Formats): Report {
  const { portfolio, run, isSaved } = facts;
  const { count, currencies, total } = run.summary;
  const own = currencies.map(({ currency }) => currency).join(', ');
  const converted = total && total.currency !== own ? `, reported in ${total.currency}` : '';
  return {
    portfolio: portfolio.name,
    asOf: run.asOf,
    provenance: [
      `${formats.number(count)} ${count === 1 ? 'loan' : 'loans'} in ${currencies.length > 4 ? `${currencies.length} currencies` : own}${converted}`,
      `${isSaved ? `Run ${run.id}, valued` : 'Valued'} ${formats.date(run.createdAt.slice(0, 10), 'medium')}, ${run.createdAt.slice(11, 16)} UTC`,
      `Loanbook ${manifest.version}`,
    ],
    sections: SECTIONS.map((section) => section(facts, formats)).filter(({ blocks }) => blocks.length > 0),
  };
}
