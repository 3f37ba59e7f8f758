import { Button, Group, NativeSelect } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { SwaptionVolsRecord } from '../../../src-main/book/swaption-vols-record.ts';
import type { CalibrationReport, CalibrationRequest } from '../../../src-main/risk/calibration.ts';
import { json } from '../../api/client.ts';
import { usePortfolio, useSavePortfolio } from '../../api/portfolio.ts';
import { failureOf, fieldErrors } from '../../api/refusal.ts';
import { Assumptions } from '../../components/Assumptions.tsx';
import { formatCount, formatDate, formatNumber } from '../../components/format.ts';
import { notifyDone, notifyError } from '../../components/notify.ts';
import { NumberField } from '../../components/NumberField.tsx';
import { Section } from '../../components/Page.tsx';
import { Stat, StatRow } from '../../components/Stat.tsx';
import { Empty, Loaded } from '../../components/states.tsx';
import { useDraft } from '../../components/use-draft.ts';
import { ofPortfolio, usePortfolioParam } from '../api.ts';
import { Warnings } from '../Warnings.tsx';
import { Fit } from './Fit.tsx';
import { ImportVols } from './ImportVols.tsx';

type Grid = Omit<SwaptionVolsRecord, 'quotes'> & { count: number };

const TYPING_PAUSE_MS = 300;

function Parameters({ report, isCurrent }: { report: CalibrationReport; isCurrent: boolean }) {
  const { settings } = usePortfolio();
  const save = useSavePortfolio();
  const { meanReversion, volBp, rmsErrorBp, worst, fit } = report;
  const inUse = settings.meanReversion === meanReversion && settings.volBp === volBp;
  const apply = () =>
    save.mutate(
      { settings: { ...settings, meanReversion, volBp } },
      {
        onSuccess: () =>
          notifyDone('The portfolio now uses these parameters. Value the book again to see their effect.'),
        onError: notifyError,
      },
    );
  return (
    <Section>
      <StatRow>
        <Stat
          label="Mean reversion (a year)"
          value={formatNumber(meanReversion, 4)}
          note={`In use: ${formatNumber(settings.meanReversion, 4)}`}
        />
        <Stat label="Volatility (bp)" value={formatNumber(volBp)} note={`In use: ${formatNumber(settings.volBp)}`} />
        <Stat
          label="RMS error (bp)"
          explanation="The root mean square of model less market, in normal volatility."
          value={formatNumber(rmsErrorBp)}
          note={formatCount(fit.length, 'quote')}
        />
        <Stat label="Largest error (bp)" value={formatNumber(worst.errorBp)} note={`${worst.expiry} × ${worst.term}`} />
        <Button style={{ alignSelf: 'center' }} disabled={inUse || !isCurrent} loading={save.isPending} onClick={apply}>
          {inUse ? 'In use' : 'Use these parameters'}
        </Button>
      </StatRow>
    </Section>
  );
}

function Calibration({ grids, actions }: { grids: Grid[]; actions: ReactNode }) {
  const param = usePortfolioParam();
  const { draft, change } = useDraft<CalibrationRequest & { currency?: string }>(
    `calibration ${param.portfolioId}`,
    {},
  );
  const grid = grids.find(({ currency }) => currency === draft.currency) ?? grids[0];
  // As text, since a new object on each render would never settle. A field that is no number is sent, and refused.
  const wanted = JSON.stringify({ ...draft, currency: grid.currency });
  const [asked] = useDebouncedValue(wanted, TYPING_PAUSE_MS);
  const query = useQuery({
    queryKey: ['calibration', param, asked],
    queryFn: () => json(ofPortfolio.calibration.$post({ param, json: JSON.parse(asked) as { currency: string } })),
    placeholderData: keepPreviousData,
  });
  const errors = fieldErrors(failureOf(query.error)?.fields);
  const field = (name: keyof CalibrationRequest) => ({
    w: 190,
    value: draft[name],
    error: errors.get(name),
    onChange: (figure?: number) => change({ [name]: figure }),
  });
  const quotes = formatCount(grid.count, `${grid.type === 'black' ? 'Black' : 'normal'} quote`);
  const description = `${quotes} in ${grid.currency}, dated ${formatDate(grid.asOf)}${grid.source ? `, from ${grid.source}` : ''}.`;
  return (
    <>
      <Section title="Swaption volatilities" description={description} actions={actions}>
        <Group gap="sm" align="flex-start">
          {grids.length > 1 && (
            <NativeSelect
              label="Currency"
              description="One pair of parameters serves every currency."
              data={grids.map(({ currency }) => currency)}
              value={grid.currency}
              onChange={({ currentTarget }) => change({ currency: currentTarget.value })}
            />
          )}
          <NumberField label="Longest expiry" unit="years" placeholder="All" {...field('longestExpiryYears')} />
          <NumberField label="Longest swap term" unit="years" placeholder="All" {...field('longestTermYears')} />
          <NumberField
            label="Hold mean reversion at"
            unit="a year"
            placeholder="Fitted"
            {...field('heldMeanReversion')}
          />
        </Group>
      </Section>
      {errors.size === 0 && (
        <Loaded query={query} label="Fitting">
          {(report) => (
            <>
              <Warnings items={report.warnings} />
              <Parameters report={report} isCurrent={asked === wanted && !query.isFetching} />
              <Fit fit={report.fit} />
              <Assumptions items={report.assumptions} />
            </>
          )}
        </Loaded>
      )}
    </>
  );
}

export function CalibrationTab() {
  const param = usePortfolioParam();
  const query = useQuery({ queryKey: ['swaption vols', param], queryFn: () => json(ofPortfolio.vols.$get({ param })) });
  const empty = (
    <Section>
      <Empty title="No swaption volatilities yet" actions={<ImportVols variant="filled" />}>
        Import a grid of at-the-money volatilities, normal or Black, to fit the mean reversion and volatility of the
        rate model.
      </Empty>
    </Section>
  );
  return (
    <Loaded query={query}>
      {(grids) => (grids.length > 0 ? <Calibration grids={grids} actions={<ImportVols variant="default" />} /> : empty)}
    </Loaded>
  );
}
