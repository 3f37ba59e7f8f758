import { SimpleGrid, Stack } from '@mantine/core';
import type { GroupStatistics } from '../../../src-main/risk/groups.ts';
import type { NameCs01 } from '../../../src-main/runs/summary.ts';
import { keyText } from '../../book/columns.ts';
import { FigureTable, measureColumn } from '../../components/FigureTable.tsx';
import { formatAmount, formatCount } from '../../components/format.ts';
import { formatFor, MEASURES } from '../../components/measures.ts';
import { Section } from '../../components/Page.tsx';
import { MeasureStat, StatRow } from '../../components/Stat.tsx';
import { Loaded } from '../../components/states.tsx';
import { useGroups } from '../api.ts';
import { type RiskView, tableFor } from '../view.ts';
import { Warnings } from '../Warnings.tsx';
import { tenorOrder } from '../tenor-order.ts';

const NAMES_SHOWN = 300;
const BORROWERS_SHOWN = 15;
const HEADLINE = ['creditLoss', 'cs01', 'jumpToDefault', 'creditVega', 'fundingDv01'] as const;

function Cs01Table({ label, names, balance }: { label: string; names: NameCs01[]; balance: number }) {
  const quotes = Map.groupBy(
    names.flatMap(({ byTenor }) => byTenor),
    ({ tenor }) => tenor,
  );
  const sum = (parts: { cs01: number }[]): number => parts.reduce((total, { cs01 }) => total + cs01, 0);
  const total = {
    name: 'All',
    cs01: sum(names),
    byTenor: [...quotes].map(([tenor, parts]) => ({ tenor, cs01: sum(parts) })),
  };
  const format = formatFor('cs01', balance);
  return (
    <FigureTable<NameCs01>
      label={label}
      empty="No loan has a credit curve or a default probability, so nothing moves with spreads."
      maxHeight={480}
      rows={names.slice(0, NAMES_SHOWN)}
      total={total}
      columns={[
        { heading: 'Credit curve', text: true, cell: ({ name }) => name },
        ...[...quotes.keys()].sort(tenorOrder).map((tenor) => ({
          heading: tenor,
          cell: ({ byTenor }: NameCs01) => format(byTenor.find((part) => part.tenor === tenor)?.cs01),
        })),
        { heading: 'Total', cell: ({ cs01 }) => format(cs01) },
      ]}
    />
  );
}

export function CreditTab({ run, only }: RiskView) {
  const { statistics, currency, cs01ByName, optionCs01ByName } = tableFor(run.summary, only);
  const { withoutCreditCount } = run.summary;
  const borrowers = useGroups(run, {
    groupBy: 'borrower',
    order: 'jumpToDefault',
    currency: only,
    detail: 'headline',
    limit: BORROWERS_SHOWN,
  });
  const cut = cs01ByName.length > NAMES_SHOWN ? ` The ${NAMES_SHOWN} largest are shown.` : '';
  return (
    <>
      <Warnings
        items={
          withoutCreditCount > 0
            ? [
                `Valued with no default risk, for want of a credit curve or PD: ${formatCount(withoutCreditCount, 'loan')}.`,
              ]
            : []
        }
      />
      <Section>
        <StatRow>
          {HEADLINE.map((measure) => (
            <MeasureStat
              key={measure}
              measure={measure}
              currency={currency}
              value={statistics[measure]}
              note={measure === 'jumpToDefault' ? 'If every borrower defaulted' : undefined}
            />
          ))}
        </StatRow>
      </Section>
      <SimpleGrid cols={{ base: 1, xl: 2 }} spacing="sm">
        <Stack gap="sm">
          <Section
            title={`CS01 by name and tenor (${currency}/bp)`}
            description={`The gain when one quote tightens 1 bp and its curve is rebuilt.${cut}`}
          >
            <Cs01Table label="CS01 by name and tenor" names={cs01ByName} balance={statistics.balance} />
          </Section>
          {optionCs01ByName.length > 0 && (
            <Section
              title={`The option's CS01 (${currency}/bp)`}
              description={`The rise in the option's cost when one quote tightens 1 bp. The figures above are net of it.${cut}`}
            >
              <Cs01Table label="The option's CS01" names={optionCs01ByName} balance={statistics.balance} />
            </Section>
          )}
        </Stack>
        <Section title="Largest jumps to default" description={MEASURES.jumpToDefault.explanation}>
          <Loaded query={borrowers}>
            {({ groups }) => (
              <FigureTable<GroupStatistics>
                label="Largest jumps to default"
                rows={groups}
                columns={[
                  { heading: 'Borrower', text: true, cell: ({ key }) => keyText('borrower', key) },
                  { heading: 'Loans', cell: ({ count }) => formatAmount(count) },
                  ...(['value', 'cs01', 'jumpToDefault'] as const).map((measure) => ({
                    ...measureColumn<GroupStatistics>(measure, (row) => row[measure], currency),
                    cell: (row: GroupStatistics) => formatFor(measure, statistics.balance)(row[measure]),
                  })),
                ]}
              />
            )}
          </Loaded>
        </Section>
      </SimpleGrid>
    </>
  );
}
