import { Button, TextInput } from '@mantine/core';
import { useState } from 'react';
import type { GovernmentCurve } from '../../../src-main/credit/government-curve.ts';
import { FigureTable } from '../../components/FigureTable.tsx';
import { formatAmount, formatDate, formatNumber } from '../../components/format.ts';
import { Section } from '../../components/Page.tsx';
import { useChange, usePortfolioParam, usePreview, useYieldCurves, viewYieldCurve, yieldApi } from '../api.ts';
import classes from '../curves.module.css';
import { YieldCharts } from '../yield/YieldCharts.tsx';
import { ERROR_COLUMNS, ResidualChart } from './fit-figures.tsx';

export function GovernmentFit({ fit }: { fit: GovernmentCurve }) {
  const param = usePortfolioParam();
  const { asOf, source } = fit.record;
  const [typed, setTyped] = useState('');
  const currency = fit.currency ?? typed;
  const { view } = usePreview('government-view', fit.record, viewYieldCurve);
  const exists = useYieldCurves().data?.some((curve) => curve.currency === currency && curve.asOf === asOf);
  const save = useChange(
    () => yieldApi[':portfolioId'].$put({ param, json: { ...fit.record, currency } }),
    () => `Saved the ${currency} yield curve of ${formatDate(asOf)}.`,
  );
  return (
    <Section
      title="Risk-free curve from government bonds"
      description={`${source}, as of ${formatDate(asOf)}.`}
      actions={
        <>
          {!fit.currency && (
            <TextInput
              aria-label="Currency of the government bonds"
              placeholder="Currency"
              w={90}
              maxLength={3}
              value={typed}
              onChange={({ currentTarget }) => setTyped(currentTarget.value.toUpperCase())}
            />
          )}
          <Button
            variant="default"
            disabled={currency.length < 3}
            loading={save.isPending}
            onClick={() => save.mutate()}
          >
            {exists ? `Replace the ${currency} yield curve` : 'Save as a yield curve'}
          </Button>
        </>
      }
    >
      <div className={classes.charts}>
        {view && <YieldCharts curves={[{ label: currency, ...view }]} height={240} />}
        <ResidualChart bonds={fit.bonds} />
      </div>
      <FigureTable<GovernmentCurve>
        label="Price errors of the government bonds"
        rows={[fit]}
        columns={[
          { heading: 'Bonds', cell: ({ bonds }) => formatAmount(bonds.length) },
          { heading: 'Outliers', cell: ({ bonds }) => formatAmount(bonds.filter(({ outlier }) => outlier).length) },
          { heading: 'Alpha', cell: ({ alpha }) => formatNumber(alpha, 4) },
          ...ERROR_COLUMNS,
        ]}
      />
    </Section>
  );
}
