import { Badge, Group, Stack, Text, TextInput } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { type ComponentProps, useState } from 'react';
import type { CdsCurveRecord } from '../../../src-main/book/credit-curve-record.ts';
import { usePortfolio } from '../../api/portfolio.ts';
import { FigureTable } from '../../components/FigureTable.tsx';
import { DASH, formatCount, formatNumber } from '../../components/format.ts';
import { Section } from '../../components/Page.tsx';
import { Empty, Loaded } from '../../components/states.tsx';
import { useDraft } from '../../components/use-draft.ts';
import { type CreditListing, readCreditCurve, useCreditCurves, usePortfolioParam } from '../api.ts';
import { AddButtons, ImportDialog } from '../CurveActions.tsx';
import classes from '../curves.module.css';
import { MARKET_IMPLIED } from '../names.ts';
import { CreditEditor } from './CreditEditor.tsx';

const MOST_LISTED = 200;
const USUAL_TENORS = ['1Y', '3Y', '5Y', '7Y', '10Y'];

function standingOf({ needsYieldCurve, fault, floored, inForce, fiveYearPd }: CreditListing) {
  if (needsYieldCurve) return DASH;
  if (fault) return <Badge color="red">Rejected</Badge>;
  if (!inForce) return <Badge color="gray">Later</Badge>;
  return floored ? <Badge color="yellow">Floored</Badge> : formatNumber(fiveYearPd);
}

function CurveList({ curves, open, onOpen }: { curves: CreditListing[]; open?: string; onOpen(name: string): void }) {
  const [search, setSearch] = useState('');
  const found = curves
    .filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()))
    .sort((a, b) => Number(Boolean(b.fault)) - Number(Boolean(a.fault)));
  return (
    <Section px="sm">
      <TextInput
        aria-label="Search the credit curves"
        placeholder={`Search ${formatCount(curves.length, 'curve')}`}
        leftSection={<IconSearch size={14} />}
        mb={4}
        value={search}
        onChange={({ currentTarget }) => setSearch(currentTarget.value)}
      />
      <FigureTable
        label="Credit curves"
        maxHeight="max(240px, calc(100vh - 290px))"
        rows={found.slice(0, MOST_LISTED)}
        empty="No curve matches."
        onRowClick={({ name }) => onOpen(name)}
        isSelected={({ name }) => name === open}
        columns={[
          { heading: 'Name', text: true, cell: ({ name }) => <span style={{ overflowWrap: 'anywhere' }}>{name}</span> },
          { heading: '5Y PD (%)', width: 92, cell: standingOf },
        ]}
      />
      {found.length > MOST_LISTED && (
        <Text size="xs" c="dimmed" mt={4}>
          Search to find the other {formatNumber(found.length - MOST_LISTED, 0)}.
        </Text>
      )}
    </Section>
  );
}

type SavedCurveProps = Omit<ComponentProps<typeof CreditEditor>, 'saved'> & { name: string; asOf: string };

function SavedCurve({ name, asOf, ...editor }: SavedCurveProps) {
  const param = usePortfolioParam();
  const query = useQuery({
    queryKey: ['credit-curve', param, name, asOf],
    queryFn: () => readCreditCurve(param, name, asOf),
  });
  return <Loaded query={query}>{(saved) => <CreditEditor saved={saved} {...editor} />}</Loaded>;
}

interface View {
  isNew?: boolean;
  name?: string;
  asOf?: string;
  overlaid: string[];
}

export function CreditCurves() {
  const { id, asOf: today } = usePortfolio();
  const query = useCreditCurves();
  const { draft: view, change } = useDraft<View>(`credit-view ${id}`, { overlaid: [] });
  const [importing, importer] = useDisclosure();
  const open = (curve?: { name?: string; asOf?: string }) =>
    change({ isNew: false, name: curve?.name, asOf: curve?.asOf });
  const buttons = <AddButtons kind="cds" onImport={importer.open} onNew={() => change({ isNew: true })} />;

  const content = (curves: CreditListing[]) => {
    if (curves.length === 0 && !view.isNew) {
      return (
        <Section>
          <Empty title="No credit curves yet" actions={buttons}>
            Import or paste CDS quotes, as par spreads or as upfronts with a running coupon. For borrowers with no CDS,
            fit a curve to bond prices under Bond fits.
          </Empty>
        </Section>
      );
    }
    const listing = view.isNew ? undefined : (curves.find(({ name }) => name === view.name) ?? curves[0]);
    const asOf = listing?.dates.find((date) => date === view.asOf) ?? listing?.inForce ?? listing?.dates.at(-1);
    const key = JSON.stringify(['credit', id, listing?.name, asOf]);
    const editor = {
      draftKey: key,
      listing,
      curves,
      overlaid: view.overlaid,
      onOverlay: (overlaid: string[]) => change({ overlaid }),
      onOpen: open,
    };
    const blank = {
      kind: 'cds',
      name: '',
      asOf: today,
      recovery: 40,
      convention: 'isda',
      quotes: USUAL_TENORS.map((tenor) => ({ tenor })),
    } as CdsCurveRecord;
    return (
      <Stack gap="sm">
        <Group gap="xs" wrap="nowrap">
          <Text size="xs" c="dimmed" flex={1}>
            {MARKET_IMPLIED}
          </Text>
          {buttons}
        </Group>
        <div className={classes.listed}>
          <CurveList curves={curves} open={listing?.name} onOpen={(name) => open({ name })} />
          {listing && asOf ? (
            <SavedCurve key={key} name={listing.name} asOf={asOf} {...editor} />
          ) : (
            <CreditEditor key={key} saved={blank} {...editor} />
          )}
        </div>
      </Stack>
    );
  };
  return (
    <>
      <Loaded query={query}>{content}</Loaded>
      <ImportDialog kind="cds" opened={importing} onClose={importer.close} onSaved={() => open({ name: view.name })} />
    </>
  );
}
