import { Alert, Button, Checkbox, Group, MultiSelect, NativeSelect, Stack } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import { useState } from 'react';
import type { CdsCurveRecord, CreditCurveRecord } from '../../../src-main/book/credit-curve-record.ts';
import { formatBp, formatDate } from '../../components/format.ts';
import { Section } from '../../components/Page.tsx';
import { Empty, ErrorState, Loading } from '../../components/states.tsx';
import { useDraft } from '../../components/use-draft.ts';
import { creditApi, type CreditListing, useChange, usePortfolioParam, usePreview, viewCreditCurve } from '../api.ts';
import { CreditCharts } from '../CreditCharts.tsx';
import { DraftButtons } from '../CurveActions.tsx';
import { draftFault } from '../draft-faults.ts';
import { CONVENTION_NAMES, editedSource } from '../names.ts';
import { CreditForm } from './CreditForm.tsx';
import { MOST_OVERLAID, overlayable, useOverlays } from './overlays.ts';

const nameOf = ({ name, asOf }: CreditCurveRecord): string => `the credit curve "${name}" of ${formatDate(asOf)}`;

const underOtherConvention = (record: CdsCurveRecord): CdsCurveRecord => ({
  ...record,
  convention: record.convention === 'isda' ? 'annual-protection' : 'isda',
});

interface CreditEditorProps {
  draftKey: string;
  saved: CreditCurveRecord;
  /** Undefined for a new curve. */
  listing?: CreditListing;
  curves: CreditListing[];
  overlaid: string[];
  onOverlay(names: string[]): void;
  onOpen(curve?: { name: string; asOf: string }): void;
}

export function CreditEditor({ draftKey, saved, listing, curves, overlaid, onOverlay, onOpen }: CreditEditorProps) {
  const param = usePortfolioParam();
  const { draft, dirty, change, discard } = useDraft(draftKey, saved);
  const [bothConventions, setBothConventions] = useState(false);
  const preview = usePreview('credit-view', draft, (record) => viewCreditCurve(param, record));
  const twin = bothConventions && draft.kind === 'cds' ? underOtherConvention(draft) : null;
  const twinView = usePreview('credit-twin', twin, async (record) => record && viewCreditCurve(param, record)).view;
  const others = overlaid.filter((name) => name !== saved.name);
  const overlays = useOverlays(others, curves);
  const close = (next?: CreditCurveRecord) => {
    discard();
    onOpen(next);
  };
  const save = useChange(
    (record: CreditCurveRecord) =>
      creditApi.$put({ param, json: { curves: [{ ...record, source: editedSource(saved.source) }], assignments: [] } }),
    (record) => `Saved ${nameOf(record)}.`,
    close,
  );
  const deletion = useChange(
    () => creditApi.$delete({ param, query: { name: saved.name, asOf: saved.asOf } }).then(discard),
    () => `Deleted ${nameOf(saved)}.`,
  );

  const built = preview.view && 'pillars' in preview.view ? preview.view : undefined;
  const refused = preview.view && 'floorable' in preview.view ? preview.view : undefined;
  const floored = built?.pillars.filter((pillar) => pillar.floored) ?? [];
  const isUntouched = !listing && !dirty;
  const isMoved = !listing || draft.name !== saved.name || draft.asOf !== saved.asOf;
  const exists = curves.some(({ name, dates }) => name === draft.name && dates.includes(draft.asOf));
  const savingNote = exists ? `Saving replaces ${nameOf(draft)}.` : listing && 'Saving keeps the original too.';
  const labelOf = (record: CreditCurveRecord): string =>
    twin && record.kind === 'cds' ? `${record.name}, ${CONVENTION_NAMES[record.convention]}` : record.name;
  const basis =
    built &&
    `${draft.asOf < built.asOf ? `Dated ${formatDate(draft.asOf)} and read as` : 'As'} of ${formatDate(built.asOf)}, on the ${built.discounting.currency} yield curve of ${formatDate(built.discounting.asOf)}.`;
  return (
    <Stack gap="sm">
      <Section
        title={listing ? saved.name : 'New CDS curve'}
        description={basis}
        actions={
          <>
            {draft.kind === 'cds' && (
              <Checkbox
                label="Both conventions"
                checked={bothConventions}
                onChange={({ currentTarget }) => setBothConventions(currentTarget.checked)}
              />
            )}
            <MultiSelect
              aria-label="Overlay other curves"
              placeholder={others.length > 0 ? undefined : 'Overlay other curves'}
              w={220}
              searchable
              limit={50}
              maxValues={MOST_OVERLAID}
              nothingFoundMessage="No other curve matches"
              data={overlayable(curves).filter((name) => name !== saved.name)}
              value={others}
              onChange={onOverlay}
            />
          </>
        }
      >
        {built ? (
          <CreditCharts
            height={200}
            curves={[
              { label: labelOf(draft), ...built },
              ...(twin && twinView && 'pillars' in twinView
                ? [{ label: labelOf(twin), dashed: true, ...twinView }]
                : []),
              ...overlays,
            ]}
          />
        ) : refused?.needsYieldCurve ? (
          <Empty title="A yield curve is needed to draw it">{refused.fault}</Empty>
        ) : refused ? (
          <Alert color="red" title="This curve is rejected, and values no loan" icon={<IconAlertTriangle size={18} />}>
            <Group justify="space-between" gap="xs">
              {refused.fault}
              {refused.floorable && (
                <Button variant="default" onClick={() => change({ floorHazard: true })}>
                  Floor the hazard
                </Button>
              )}
            </Group>
          </Alert>
        ) : isUntouched ? (
          <Empty title="Type a name and the quotes">The curve is drawn once every tenor has one.</Empty>
        ) : preview.error ? (
          <ErrorState title="The curve cannot be built yet" error={draftFault(preview.error)} />
        ) : (
          <Loading />
        )}
        {twin && built && twinView && 'floorable' in twinView && (
          <Alert color="yellow" mt="xs">
            Under the other convention: {twinView.fault}
          </Alert>
        )}
        {floored.length > 0 && (
          <Alert color="yellow" mt="xs" icon={<IconAlertTriangle size={18} />}>
            The hazard is floored at zero, so the curve's spread is above the quote by{' '}
            {floored.map(({ tenor, repricingErrorBp }) => `${formatBp(repricingErrorBp)} at ${tenor}`).join(', ')}.
          </Alert>
        )}
      </Section>
      <Section
        title={draft.kind === 'cds' ? 'Quotes' : 'Fitted probabilities'}
        description={saved.source}
        actions={
          listing &&
          listing.dates.length > 1 && (
            <NativeSelect
              aria-label="Saved dates"
              value={saved.asOf}
              onChange={({ currentTarget }) => onOpen({ name: saved.name, asOf: currentTarget.value })}
              data={listing.dates.map((value) => ({
                value,
                label: `${formatDate(value)}${value === listing.inForce ? ' (in use)' : ''}`,
              }))}
            />
          )
        }
      >
        <form
          onSubmit={(event) => {
            event.preventDefault();
            save.mutate(draft);
          }}
        >
          <Stack gap="xs">
            <CreditForm
              draft={draft}
              change={change}
              pillars={built?.pillars ?? []}
              errors={isUntouched ? new Map() : preview.fields}
            />
            <DraftButtons
              curve={nameOf(saved)}
              isNew={!listing}
              dirty={dirty}
              faulty={preview.current && Boolean(preview.error)}
              saving={save.isPending}
              note={(isMoved && savingNote) || undefined}
              onDiscard={() => close(listing && saved)}
              deletion={deletion}
            />
          </Stack>
        </form>
      </Section>
    </Stack>
  );
}
