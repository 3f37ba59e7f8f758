import { Group, NativeSelect, Stack, TextInput } from '@mantine/core';
import type { YieldCurveRecord } from '../../../src-main/book/yield-curve-record.ts';

import { usePortfolio } from '../../api/portfolio.ts';
import { DateField } from '../../components/DateField.tsx';
import { formatDate, formatNumber } from '../../components/format.ts';
import { Section } from '../../components/Page.tsx';
import { Empty, ErrorState, Loading } from '../../components/states.tsx';
import { optionsOf } from '../../components/terms.ts';
import { useDraft } from '../../components/use-draft.ts';
import { useChange, usePortfolioParam, usePreview, viewYieldCurve, yieldApi } from '../api.ts';
import { DraftButtons } from '../CurveActions.tsx';
import classes from '../curves.module.css';
import { draftFault } from '../draft-faults.ts';
import { editedSource } from '../names.ts';
import { QuoteTable } from '../QuoteTable.tsx';
import { YieldCharts } from './YieldCharts.tsx';

const KIND_NAMES: Record<YieldCurveRecord['kind'], string> = {
  zero: 'Zero rates',
  par: 'Par yields',
  swap: 'Swap rates',
  discount: 'Discount factors',
};
const COMPOUNDING_NAMES: Record<YieldCurveRecord['compounding'], string> = {
  continuous: 'Continuous',
  annual: 'Annual',
  semiannual: 'Semiannual',
};

const nameOf = ({ currency, asOf }: YieldCurveRecord): string => `the ${currency} yield curve of ${formatDate(asOf)}`;
const labelOf = ({ currency, asOf }: YieldCurveRecord): string => `${currency}, ${formatDate(asOf)}`;

interface YieldEditorProps {
  draftKey: string;
  saved: YieldCurveRecord;
  isNew: boolean;
  isInUse: boolean;
  exists(record: YieldCurveRecord): boolean;
  compared?: YieldCurveRecord;
  /** With no record, the curve in use. */
  onOpen(record?: YieldCurveRecord): void;
}

export function YieldEditor({ draftKey, saved, isNew, isInUse, exists, compared, onOpen }: YieldEditorProps) {
  const param = usePortfolioParam();
  const { asOf } = usePortfolio();
  const { draft, dirty, change, discard } = useDraft(draftKey, saved);

  const preview = usePreview('yield-view', draft, viewYieldCurve);
  const other = usePreview('yield-comparison', compared ?? null, async (record) => record && viewYieldCurve(record));
  const close = (next?: YieldCurveRecord) => {
    discard();
    onOpen(next);
  };
  const save = useChange(
    (record: YieldCurveRecord) =>
      yieldApi[':portfolioId'].$put({ param, json: { ...record, source: editedSource(saved.source) } }),
    (record) => `Saved ${nameOf(record)}.`,
    close,
  );
  const deletion = useChange(
    () => yieldApi[':portfolioId'].$delete({ param, query: { name: saved.currency, asOf: saved.asOf } }).then(discard),
    () => `Deleted ${nameOf(saved)}.`,
  );

  const isUntouched = isNew && !dirty;
  const errors = isUntouched ? new Map<string, string>() : preview.fields;
  const isMoved = isNew || draft.currency !== saved.currency || draft.asOf !== saved.asOf;
  const pillarOf = (tenor: string) => preview.view?.pillars.find((pillar) => pillar.tenor === tenor);
  const standing = isInUse
    ? saved.asOf !== asOf && `The latest curve before the as-of date. Its quotes are used as of ${formatDate(asOf)}.`
    : !isNew && `Not in use on the as-of date, ${formatDate(asOf)}.`;
  const savingNote = exists(draft) ? `Saving replaces ${nameOf(draft)}.` : !isNew && 'Saving keeps the original too.';
  return (
    <div className={classes.beside}>
      <Section
        title={isNew ? 'New yield curve' : 'Quotes'}
        description={[saved.source, standing].filter(Boolean).join('. ')}
      >
        <form
          onSubmit={(event) => {
            event.preventDefault();
            save.mutate(draft);
          }}
        >
          <Stack gap="xs">
            <Group gap="xs" grow align="flex-start">
              <TextInput
                label="Currency"
                maxLength={3}
                value={draft.currency}
                error={errors.get('currency')}
                onChange={({ currentTarget }) => change({ currency: currentTarget.value.toUpperCase() })}
              />
              <DateField
                label="Date"
                value={draft.asOf}
                error={errors.get('asOf')}
                onChange={(asOf) => change({ asOf })}
              />
            </Group>
            <Group gap="xs" grow>
              <NativeSelect
                label="Quotes are"
                data={optionsOf(KIND_NAMES)}
                value={draft.kind}
                onChange={({ currentTarget }) => change({ kind: currentTarget.value as typeof draft.kind })}
              />
              {draft.kind === 'zero' && (
                <NativeSelect
                  label="Compounding"
                  data={optionsOf(COMPOUNDING_NAMES)}
                  value={draft.compounding}
                  onChange={({ currentTarget }) =>
                    change({ compounding: currentTarget.value as typeof draft.compounding })
                  }
                />
              )}
            </Group>
            <QuoteTable
              label="Yield curve quotes"
              path="quotes"
              maxHeight="max(200px, calc(100vh - 480px))"
              quotes={draft.quotes}
              onChange={(quotes) => change({ quotes })}
              errors={errors}
              fields={[{ field: 'quote', heading: draft.kind === 'discount' ? 'Quote' : 'Quote (%)' }]}
              results={[
                {
                  heading: 'Zero (%)',
                  explanation: 'Continuously compounded.',
                  cell: ({ tenor }) => formatNumber(pillarOf(tenor)?.zero, 4),
                },
                { heading: 'Discount', cell: ({ tenor }) => formatNumber(pillarOf(tenor)?.discount, 6) },
              ]}
            />
            <DraftButtons
              curve={nameOf(saved)}
              isNew={isNew}
              dirty={dirty}
              faulty={preview.current && Boolean(preview.error)}
              saving={save.isPending}
              note={(isMoved && savingNote) || undefined}
              onDiscard={() => close(isNew ? undefined : saved)}
              deletion={deletion}
            />
          </Stack>
        </form>
      </Section>
      <Section
        title="Zero and forward rates"
        description="Continuously compounded. Forward rates are flat between pillars."
      >
        {preview.view ? (
          <YieldCharts
            curves={[
              { label: labelOf(draft), ...preview.view },
              ...(compared && other.view ? [{ label: labelOf(compared), ...other.view }] : []),
            ]}
          />
        ) : isUntouched ? (
          <Empty title="Type the quotes">The curve is drawn once every tenor has one.</Empty>
        ) : preview.error ? (
          <ErrorState title="The curve cannot be built yet" error={draftFault(preview.error)} />
        ) : (
          <Loading />
        )}
      </Section>
    </div>
  );
}
