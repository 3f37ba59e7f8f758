import { Badge, Modal, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { FittedBondRecord, StudiedCurve } from '../../../src-main/credit/bond-study.ts';
import { json } from '../../api/client.ts';
import { LineChart, type LineSeries } from '../../charts/LineChart.tsx';
import { FigureTable } from '../../components/FigureTable.tsx';
import { DASH, formatChange, formatCount, formatDate, formatNumber } from '../../components/format.ts';
import { Section } from '../../components/Page.tsx';
import { Loaded } from '../../components/states.tsx';
import { bondApi, usePortfolioParam } from '../api.ts';
import classes from '../curves.module.css';
import { METHODS } from '../names.ts';
import { RecoveryComparison } from '../RecoveryComparison.tsx';
import { keyOf } from './bond-source.ts';
import { bondName, PRICE_ERROR, ResidualChart } from './fit-figures.tsx';
import type { StudyRequest } from './use-bond-fits.ts';

const MOST_LISTED = 500;
const SAMPLE_NAMES = { in: 'In', out: 'Out' };

function BondFlows({ request, id, group }: { request: StudyRequest; id: string; group: string }) {
  const param = usePortfolioParam();
  const body = { ...request, id, options: { ...request.options, group } };
  const query = useQuery({
    queryKey: ['bond-flows', param, keyOf(body)],
    queryFn: () => json(bondApi.flows.$post({ param, json: body })),
  });
  return (
    <>
      <Text size="xs" c="dimmed" mb="xs">
        Each assumption has its own fit to the group {group}.
      </Text>
      <Loaded query={query}>{(flows) => <RecoveryComparison comparison={flows} unit="per 100" decimals={3} />}</Loaded>
    </>
  );
}

export function BondResiduals({
  fit: { bonds, group, method },
  request,
}: {
  fit: StudiedCurve;
  request: StudyRequest;
}) {
  const [open, setOpen] = useState<FittedBondRecord>();
  const worstFirst = bonds.toSorted(
    (a, b) => Number(b.outlier) - Number(a.outlier) || Math.abs(b.error) - Math.abs(a.error),
  );
  const durations = (
    label: string,
    color: LineSeries['color'],
    kind: 'risklessDuration' | 'riskyDuration',
  ): LineSeries => ({
    label,
    color,
    markers: 'only',
    points: bonds.map((bond) => ({ x: bond.years, y: bond[kind], name: bondName(bond) })),
  });
  const outliers = formatCount(bonds.filter(({ outlier }) => outlier).length, 'outlier');
  const listed = bonds.length > MOST_LISTED ? `The ${MOST_LISTED} worst are listed` : 'The worst come first';
  return (
    <Section
      title={`Residuals and durations: ${METHODS[method].name.toLowerCase()}`}
      description={`On the curve fitted to the whole group, with ${outliers}. ${listed}. Choose a bond to see its default-adjusted cash flows.`}
    >
      <div className={classes.charts}>
        <ResidualChart bonds={bonds} />
        <LineChart
          label="Riskless and risky duration by maturity"
          series={[durations('Risky', 'blue', 'riskyDuration'), durations('Riskless', 'gray', 'risklessDuration')]}
          x={{ title: 'Years to maturity', min: 0 }}
          y={{ title: 'Duration (years)', min: 0 }}
        />
      </div>
      <FigureTable
        label="Bonds and their price errors"
        rows={worstFirst.slice(0, MOST_LISTED)}
        maxHeight={320}
        onRowClick={(bond) => setOpen(bond)}
        columns={[
          { heading: 'Bond', text: true, cell: ({ id }) => id },
          ...(bonds.some(({ issuer }) => issuer)
            ? [{ heading: 'Issuer', text: true, cell: ({ issuer }: FittedBondRecord) => issuer ?? DASH }]
            : []),
          { heading: 'Coupon (%)', cell: ({ coupon }) => formatNumber(coupon, 3) },
          { heading: 'Maturity', cell: ({ maturity }) => formatDate(maturity) },
          { heading: 'Price', explanation: 'Clean, per 100.', cell: ({ price }) => formatNumber(price, 3) },
          { heading: 'Model price', cell: ({ modelPrice }) => formatNumber(modelPrice, 3) },
          { heading: 'Error (%)', explanation: PRICE_ERROR, cell: ({ error }) => formatChange(error, 3) },
          { heading: 'Riskless duration (years)', cell: ({ risklessDuration }) => formatNumber(risklessDuration) },
          {
            heading: 'Risky duration (years)',
            explanation: 'The duration of the default-adjusted flows, with default probabilities held.',
            cell: ({ riskyDuration }) => formatNumber(riskyDuration),
          },
          {
            heading: 'Sample',
            cell: ({ sample, outlier }) => (
              <>
                {outlier && (
                  <Badge color="red" mr={6}>
                    Outlier
                  </Badge>
                )}
                {sample ? SAMPLE_NAMES[sample] : 'Dropped'}
              </>
            ),
          },
        ]}
      />
      <Modal opened={open !== undefined} onClose={() => setOpen(undefined)} title={open && bondName(open)} size={760}>
        {open && <BondFlows request={request} id={open.id} group={group} />}
      </Modal>
    </Section>
  );
}
