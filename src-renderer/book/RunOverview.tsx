import { usePortfolio } from '../api/portfolio.ts';
import type { Run } from '../api/run.ts';
import { useGroups } from '../api/grid.ts';
import { Section } from '../components/Page.tsx';
import { Empty } from '../components/states.tsx';
import { BookCharts } from './BookCharts.tsx';
import { BookTotals } from './BookTotals.tsx';
import { gridColumns } from './columns.ts';
import { type ViewProps, withFilters } from './view.ts';

/** A run's totals and charts. The option cost is split as the grid is grouped. */
export function RunOverview({ run, view, onChange }: ViewProps & { run: Run }) {
  const { otherColumns } = usePortfolio();
  const { currencies, total } = run.summary;
  const segments = useGroups({
    portfolioId: run.portfolioId,
    runId: run.id,
    groupBy: 'segment',
    filters: [],
    sort: { column: 'optionValue', descending: true },
  });
  if (currencies.length === 0) {
    return (
      <Section>
        <Empty title="No loan could be valued">Each loan below gives its reason.</Empty>
      </Section>
    );
  }
  const part = currencies.find(({ currency }) => currency === view.currency) ?? total ?? currencies[0];
  const hasSegments = segments.data?.groups.some(({ key }) => key !== null) ?? true;
  const name = view.groupBy ?? (hasSegments ? 'segment' : 'maturityYear');
  const by = gridColumns(otherColumns).find((column) => column.name === name);
  return (
    <>
      <BookTotals summary={run.summary} chosen={part} onChoose={(currency) => onChange({ currency })} />
      {by && !view.chartsHidden && (
        <BookCharts
          run={run}
          part={part}
          by={by}
          onPick={(key) =>
            onChange({
              filters: withFilters(view.filters, { column: name, values: [key] }),
              groupBy: undefined,
              sort: undefined,
            })
          }
        />
      )}
    </>
  );
}
