import { Anchor, NativeSelect, SegmentedControl, Text } from '@mantine/core';
import { Link } from 'wouter';
import type { GroupRequest, GroupStatistics } from '../../../src-main/risk/groups.ts';
import type { Sensitivities, Statistics } from '../../../src-main/runs/statistics.ts';
import { usePortfolio } from '../../api/portfolio.ts';
import { gridColumns, keyText } from '../../book/columns.ts';
import { type Column, FigureTable, measureColumn } from '../../components/FigureTable.tsx';
import { formatAmount } from '../../components/format.ts';
import { formatFor, MEASURES } from '../../components/measures.ts';
import { Section } from '../../components/Page.tsx';
import { Loaded } from '../../components/states.tsx';
import { useDraft } from '../../components/use-draft.ts';
import { loanPath } from '../../shell/paths.ts';
import { useGroups } from '../api.ts';
import type { RiskView } from '../view.ts';

const GROUPS_SHOWN = 200;
const ORDERS: GroupRequest['order'][] = ['balance', 'optionValue', 'dv01', 'cs01', 'vega', 'jumpToDefault'];

type Side = 'Loans' | 'Option';
type Layout = 'Measures' | 'Key rates';

function detailFor(side: Side, layout: Layout): GroupRequest['detail'] {
  if (layout === 'Measures') return side === 'Loans' ? 'headline' : 'option';
  return side === 'Loans' ? 'keyRates' : 'optionKeyRates';
}

/** The last answer stays until the next is in, so the columns follow the answer and not the controls. */
const viewOf = (detail: GroupRequest['detail']): { side: Side; layout: Layout } => ({
  side: detail === 'option' || detail === 'optionKeyRates' ? 'Option' : 'Loans',
  layout: detail === 'keyRates' || detail === 'optionKeyRates' ? 'Key rates' : 'Measures',
});

function figureColumns(detail: GroupRequest['detail'], whole: Statistics, groupCount: number): Column<Statistics>[] {
  const { side, layout } = viewOf(detail);
  const riskOf = (row: Statistics): Partial<Sensitivities> | undefined => (side === 'Loans' ? row : row.option);
  const balance = whole.balance / groupCount;
  const column = (measure: Exclude<keyof Sensitivities, 'keyRateDv01'>): Column<Statistics> => {
    const { label, explanation } = MEASURES[measure];
    return { heading: label, explanation, cell: (row) => formatFor(measure, balance)(riskOf(row)?.[measure]) };
  };
  if (layout === 'Key rates') {
    const keyRate = (heading: string, key: number): Column<Statistics> => ({
      heading,
      cell: (row) => formatFor('dv01', balance)(Object.values(riskOf(row)?.keyRateDv01 ?? {})[key]),
    });
    return [...Object.keys(whole.keyRateDv01 ?? {}).map(keyRate), column('dv01')];
  }
  const rates = (['dv01', 'duration', 'convexity', 'vega', 'theta', 'cs01'] as const).map(column);
  if (side === 'Loans') return [measureColumn('value', ({ value }) => value), ...rates, column('jumpToDefault')];
  return [
    measureColumn('optionValue', ({ optionValue }) => optionValue),
    ...rates,
    { ...measureColumn<Statistics>('delta', ({ option }) => option?.delta), heading: 'Delta' },
    { ...measureColumn<Statistics>('gamma', ({ option }) => option?.gamma), heading: 'Gamma' },
  ];
}

function GroupName({ groupBy, name }: { groupBy: string; name: GroupStatistics['key'] }) {
  if (groupBy !== 'id') return keyText(groupBy, name);
  return (
    <Anchor component={Link} href={loanPath(String(name))} inherit>
      {name}
    </Anchor>
  );
}

export function Groups({ run, only, statistics, currency }: RiskView & { statistics: Statistics; currency: string }) {
  const { id, otherColumns } = usePortfolio();
  const { draft, change } = useDraft(`risk groups ${id}`, {
    groupBy: 'segment',
    order: 'balance' as GroupRequest['order'],
    side: 'Loans' as Side,
    layout: 'Measures' as Layout,
  });
  const { groupBy, order, side, layout } = draft;
  const groupings = gridColumns(otherColumns).filter(({ kind, name }) => kind === 'text' && name !== 'status');
  const query = useGroups(run, {
    groupBy,
    order,
    currency: only,
    detail: detailFor(side, layout),
    limit: GROUPS_SHOWN,
  });
  const controls = (
    <>
      <NativeSelect
        aria-label="Group by"
        data={groupings.map(({ name, label }) => ({
          value: name,
          label: `By ${name === 'id' ? 'loan' : label.toLowerCase()}`,
        }))}
        value={groupBy}
        onChange={({ currentTarget }) => change({ groupBy: currentTarget.value })}
      />
      <NativeSelect
        aria-label="Order by"
        data={ORDERS.map((value) => ({ value, label: `${MEASURES[value].label} first` }))}
        value={order}
        onChange={({ currentTarget }) => change({ order: currentTarget.value as GroupRequest['order'] })}
      />
      <SegmentedControl<Side>
        aria-label="Whose risk"
        data={['Loans', 'Option']}
        value={side}
        onChange={(side) => change({ side })}
      />
      <SegmentedControl<Layout>
        aria-label="Columns"
        data={['Measures', 'Key rates']}
        value={layout}
        onChange={(layout) => change({ layout })}
      />
    </>
  );
  const count = only ? run.summary.currencies.find((each) => each.currency === only)?.totals.count : run.summary.count;
  const whole: GroupStatistics = { key: null, count: count ?? 0, ...statistics };
  const units =
    (query.data ? viewOf(query.data.request.detail).layout : layout) === 'Key rates'
      ? `In ${currency}/bp.`
      : `In ${currency}. DV01, vega and CS01 are for 1 bp, theta for a day, duration in years.`;
  return (
    <Section title="By group" description={units} actions={controls}>
      <Loaded query={query}>
        {({ groups, more, request }) => (
          <>
            <FigureTable<GroupStatistics>
              label="Statistics by group"
              maxHeight={460}
              rows={groups}
              total={whole}
              columns={[
                {
                  heading: groupings.find(({ name }) => name === request.groupBy)?.label,
                  text: true,
                  cell: (row) => (row === whole ? 'All' : <GroupName groupBy={request.groupBy} name={row.key} />),
                },
                { heading: 'Loans', cell: (row) => formatAmount(row.count) },
                ...figureColumns(request.detail, statistics, groups.length),
              ]}
            />
            {more && (
              <Text size="xs" c="dimmed" mt="xs">
                Only the first {GROUPS_SHOWN} are shown. The last row covers them all, and the Book screen exports every
                one.
              </Text>
            )}
          </>
        )}
      </Loaded>
    </Section>
  );
}
