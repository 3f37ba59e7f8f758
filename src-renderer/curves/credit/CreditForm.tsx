import { Checkbox, Group, NativeSelect, TextInput } from '@mantine/core';
import { useState } from 'react';
import type { CdsCurveRecord, CreditCurveRecord, PdCurveRecord } from '../../../src-main/book/credit-curve-record.ts';
import type { CreditCurveView } from '../../../src-main/credit/curve-view.ts';
import { DateField } from '../../components/DateField.tsx';
import type { Column } from '../../components/FigureTable.tsx';
import { formatDate, formatNumber } from '../../components/format.ts';
import { NumberField } from '../../components/NumberField.tsx';
import { optionsOf } from '../../components/terms.ts';
import { CONVENTION_NAMES } from '../names.ts';
import { QuoteTable } from '../QuoteTable.tsx';

type Pillar = CreditCurveView['pillars'][number];
type FigureName = Exclude<keyof Pillar, 'tenor' | 'date' | 'floored'>;

const UPFRONT = 'Clean, in percent of notional, paid by the buyer of protection on this curve.';
const TABLE_HEIGHT = 420;

interface CreditFormProps {
  draft: CreditCurveRecord;
  change(patch: Partial<CreditCurveRecord>): void;
  /** What the draft gives. */
  pillars: Pillar[];
  errors: Map<string, string>;
}

export function CreditForm({ draft, change, pillars, errors }: CreditFormProps) {
  const [wantsUpfronts, setWantsUpfronts] = useState(false);
  const hasUpfronts = draft.kind === 'cds' && draft.quotes.some(({ upfront }) => upfront !== undefined);
  const upfronts = hasUpfronts || wantsUpfronts;
  const pillarOf = (tenor: string) => pillars.find((pillar) => pillar.tenor === tenor);
  const result = (
    name: FigureName,
    heading: string,
    digits: number,
    explanation?: string,
  ): Column<{ tenor: string }> => ({
    heading,
    explanation,
    cell: ({ tenor }) => formatNumber(pillarOf(tenor)?.[name], digits),
  });
  const date: Column<{ tenor: string }> = { heading: 'Ends', cell: ({ tenor }) => formatDate(pillarOf(tenor)?.date) };
  const hazard = result('hazard', 'Hazard (%)', 3, 'A year, flat since the tenor before.');
  const parSpread = result('spreadBp', 'Par spread (bp)', 2);
  return (
    <>
      <Group gap="xs" align="flex-start">
        <TextInput
          label="Name"
          w={180}
          value={draft.name}
          error={errors.get('name')}
          onChange={({ currentTarget }) => change({ name: currentTarget.value })}
          onBlur={() => draft.name !== draft.name.trim() && change({ name: draft.name.trim() })}
        />
        <DateField
          label="Date"
          w={140}
          value={draft.asOf}
          error={errors.get('asOf')}
          onChange={(asOf) => change({ asOf })}
        />
        <NumberField
          label="Recovery"
          unit="%"
          w={90}
          value={draft.recovery}
          error={errors.get('recovery')}
          onChange={(recovery) => change({ recovery })}
        />
        {draft.kind === 'cds' && (
          <>
            <NativeSelect
              label="Convention"
              data={optionsOf(CONVENTION_NAMES)}
              value={draft.convention}
              onChange={({ currentTarget }) =>
                change({ convention: currentTarget.value as CdsCurveRecord['convention'] })
              }
            />
            <div style={{ display: 'grid', gap: 4, marginTop: 14 }}>
              <Checkbox
                label="Upfront quotes"
                checked={upfronts}
                disabled={hasUpfronts}
                onChange={({ currentTarget }) => setWantsUpfronts(currentTarget.checked)}
              />
              <Checkbox
                label="Floor a negative hazard"
                checked={draft.floorHazard ?? false}
                onChange={({ currentTarget }) => change({ floorHazard: currentTarget.checked || undefined })}
              />
            </div>
          </>
        )}
      </Group>
      {draft.kind === 'cds' ? (
        <QuoteTable<CdsCurveRecord['quotes'][number]>
          label="CDS quotes"
          path="quotes"
          maxHeight={TABLE_HEIGHT}
          quotes={draft.quotes}
          onChange={(quotes) => change({ quotes })}
          errors={errors}
          fields={[
            { field: 'spreadBp', heading: upfronts ? 'Coupon (bp)' : 'Spread (bp)' },
            ...(upfronts ? [{ field: 'upfront' as const, heading: 'Upfront (%)' }] : []),
          ]}
          results={[
            date,
            hazard,
            result('cumulativePd', 'Cumulative PD (%)', 3),
            ...(upfronts
              ? [parSpread]
              : [
                  result('upfrontAt100Bp', 'Upfront at 100 bp (%)', 3, UPFRONT),
                  result('upfrontAt500Bp', 'At 500 bp (%)', 3, UPFRONT),
                ]),
            ...(draft.floorHazard
              ? [result('repricingErrorBp', 'Repricing error (bp)', 2, "The curve's par spread less the quote's.")]
              : []),
          ]}
        />
      ) : (
        <QuoteTable<PdCurveRecord['pillars'][number]>
          label="Cumulative default probabilities"
          path="pillars"
          maxHeight={TABLE_HEIGHT}
          quotes={draft.pillars}
          onChange={(pillars) => change({ pillars })}
          errors={errors}
          fields={[{ field: 'cumulativePd', heading: 'Cumulative PD (%)' }]}
          results={[date, hazard, parSpread]}
        />
      )}
    </>
  );
}
