import { Group, Select, Stack } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { YieldCurveRecord } from '../../../src-main/book/yield-curve-record.ts';
import { usePortfolio } from '../../api/portfolio.ts';
import { formatDate } from '../../components/format.ts';
import { Section } from '../../components/Page.tsx';
import { Empty, Loaded } from '../../components/states.tsx';
import { useDraft } from '../../components/use-draft.ts';
import { useYieldCurves } from '../api.ts';
import { AddButtons, ImportDialog } from '../CurveActions.tsx';
import { YieldEditor } from './YieldEditor.tsx';

const NEW = 'new';
const USUAL_TENORS = ['3M', '1Y', '2Y', '5Y', '10Y', '30Y'];

const keyOf = ({ currency, asOf }: YieldCurveRecord): string => `${currency} ${asOf}`;

export function YieldCurves() {
  const { id, asOf, settings } = usePortfolio();
  const query = useYieldCurves();
  const { draft: view, change } = useDraft<{ open?: string; compared?: string }>(`yield-view ${id}`, {});
  const [importing, importer] = useDisclosure();
  const buttons = <AddButtons kind="curve" onImport={importer.open} onNew={() => change({ open: NEW })} />;

  const content = (curves: YieldCurveRecord[]) => {
    const inUse = curves.filter(
      (curve) => curve === curves.find((other) => other.currency === curve.currency && other.asOf <= asOf),
    );
    const isNew = view.open === NEW;
    const open = curves.find((curve) => keyOf(curve) === view.open) ?? inUse.at(0) ?? curves.at(0);
    const blank = {
      currency: open?.currency ?? settings.reportingCurrency ?? 'USD',
      asOf,
      kind: 'zero',
      compounding: 'continuous',
      quotes: USUAL_TENORS.map((tenor) => ({ tenor })),
    } as YieldCurveRecord;
    const shown = isNew ? blank : open;
    if (!shown) {
      return (
        <Section>
          <Empty title="No yield curve yet" actions={buttons}>
            Each currency in the book needs one. Import a file or paste quotes: zero rates, par yields, swap rates or
            discount factors. The US Treasury's and central banks' downloads are read as they come.
          </Empty>
        </Section>
      );
    }
    const options = curves.map((curve) => ({
      value: keyOf(curve),
      label: `${curve.currency}, ${formatDate(curve.asOf)}${inUse.includes(curve) ? ' (in use)' : ''}`,
    }));
    const key = isNew ? NEW : keyOf(shown);
    const compared = curves.find((curve) => keyOf(curve) === view.compared && view.compared !== key);
    return (
      <Stack gap="sm">
        <Group gap="xs" align="flex-end">
          <Select
            label="Curve"
            w={220}
            data={options}
            placeholder="A new curve"
            value={isNew ? null : key}
            onChange={(value) => change({ open: value ?? undefined })}
          />
          <Select
            label="Compare with"
            w={220}
            mr="auto"
            clearable
            clearButtonProps={{ 'aria-label': 'Compare with none' }}
            placeholder={options.length > 1 ? 'Another date or currency' : 'No other curve'}
            disabled={options.every(({ value }) => value === key)}
            data={options.filter(({ value }) => value !== key)}
            value={compared ? keyOf(compared) : null}
            onChange={(value) => change({ compared: value ?? undefined })}
          />
          {buttons}
        </Group>
        <YieldEditor
          key={key}
          draftKey={`yield ${id} ${key}`}
          saved={shown}
          isNew={isNew}
          isInUse={inUse.includes(shown)}
          exists={(record) => curves.some((curve) => keyOf(curve) === keyOf(record))}
          compared={compared}
          onOpen={(record) => change({ open: record && keyOf(record) })}
        />
      </Stack>
    );
  };
  return (
    <>
      <Loaded query={query}>{content}</Loaded>
      <ImportDialog
        kind="curve"
        opened={importing}
        onClose={importer.close}
        onSaved={() => change({ open: undefined })}
      />
    </>
  );
}
