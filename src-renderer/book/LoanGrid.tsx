import { Button } from '@mantine/core';
import { useDebouncedValue, useElementSize } from '@mantine/hooks';
import type { GridGroup } from '../../src-main/store/groups.ts';
import { type GridSource, useGroups } from '../api/grid.ts';
import { usePortfolio } from '../api/portfolio.ts';
import { Section } from '../components/Page.tsx';
import { Empty, Loaded } from '../components/states.tsx';
import classes from './book.module.css';
import { firstColumns, gridColumns } from './columns.ts';
import { GridToolbar } from './GridToolbar.tsx';
import { groupedColumns, GroupRows, totalCells } from './GroupRows.tsx';
import { LoanRows } from './LoanRows.tsx';
import { type BookView, type ViewProps, withFilters } from './view.ts';

const MOST_TOTAL_ROWS = 3;
const TYPING_PAUSE_MS = 150;
const SCROLL_BAR_WIDTH = 10;

interface LoanGridProps extends ViewProps {
  source: GridSource;
  onOpen(loanId: string): void;
}

export function LoanGrid({ source, view, onChange, onOpen }: LoanGridProps) {
  const { otherColumns } = usePortfolio();
  const [search] = useDebouncedValue(view.search, TYPING_PAUSE_MS);
  const { filters, sort } = view;
  const request = { ...source, search, filters, sort };
  const book = useGroups({ ...source, search: '', filters: [] });
  const several = (book.data?.count ?? 0) > 1;
  const { ref: ruler, width } = useElementSize();

  const all = gridColumns(otherColumns, book.data?.groups);
  const shown = view.columns ?? firstColumns(all, width - SCROLL_BAR_WIDTH, several);
  const groupBy = all.find(({ name }) => name === view.groupBy);
  const chosen = all.filter(({ name }) => shown.includes(name));
  const columns = groupBy ? groupedColumns(groupBy, chosen, several) : chosen;
  const matching = useGroups({ ...source, search, filters });
  const totals = matching.data?.groups;
  const count = totals?.reduce((sum, group) => sum + group.count, 0);

  const onSort = (sort: BookView['sort']) => onChange({ sort });
  const openGroup = ({ key, currency }: GridGroup) => {
    const inCurrency = several && columns[0].name !== 'currency' ? [{ column: 'currency', values: [currency] }] : [];
    const narrowed = withFilters(filters, { column: columns[0].name, values: [key] }, ...inCurrency);
    onChange({ filters: narrowed, groupBy: undefined, sort: undefined });
  };
  const footer = (totals && totals.length <= MOST_TOTAL_ROWS ? totals : []).map((total) => (
    <tr key={total.currency}>
      <td>{several ? `Total ${total.currency}` : 'Total'}</td>
      {totalCells(total, columns.slice(1))}
    </tr>
  ));

  const rows = () => {
    if (!count) {
      const showAll = () => onChange({ search: '', filters: [] });
      return (
        <Empty
          title="No loan matches"
          actions={
            <Button variant="default" onClick={showAll}>
              Show every loan
            </Button>
          }
        />
      );
    }
    const table = { request, columns, onSort, footer };
    return groupBy ? (
      <GroupRows key={groupBy.name} {...table} onOpen={openGroup} />
    ) : (
      <LoanRows {...table} count={count} onOpen={onOpen} />
    );
  };
  return (
    <Section
      className={classes.loans}
      aria-label="Loans"
      data-loading={search !== view.search || width === 0 || undefined}
    >
      <div ref={ruler} />
      <GridToolbar {...{ source, request, shown, count, view, onChange }} columns={all} />
      {width > 0 && <Loaded query={matching}>{rows}</Loaded>}
    </Section>
  );
}
