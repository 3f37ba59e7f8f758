import { Alert, Badge, Button, Group, Modal, MultiSelect, Stack, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { BondMethod } from '../../../src-engine/credit/bond-fit.ts';
import type { BondStudy, StudiedCurve } from '../../../src-main/credit/bond-study.ts';
import { downloadFrom } from '../../api/client.ts';
import { Assumptions } from '../../components/Assumptions.tsx';
import { type Column, FigureTable } from '../../components/FigureTable.tsx';
import { DASH, formatAmount, formatCount, formatDate, formatNumber } from '../../components/format.ts';
import { Explained } from '../../components/MeasureLabel.tsx';
import { notifyError } from '../../components/notify.ts';
import { Section } from '../../components/Page.tsx';
import { Empty } from '../../components/states.tsx';
import { bondApi, useCreditCurves, usePortfolioParam } from '../api.ts';
import { MOST_OVERLAID, overlayable, useOverlays } from '../credit/overlays.ts';
import { CreditCharts } from '../CreditCharts.tsx';
import { METHODS } from '../names.ts';
import { BondResiduals } from './BondResiduals.tsx';
import { ERROR_COLUMNS } from './fit-figures.tsx';
import { SaveFits } from './SaveFits.tsx';
import type { StudyRequest } from './use-bond-fits.ts';

type BondGroup = BondStudy['groups'][number];

const METHOD_KEYS = Object.keys(METHODS) as BondMethod[];

function standingOf({ usable, repaired }: StudiedCurve) {
  if (!usable)
    return (
      <Badge color="red" miw="max-content">
        Needs repair
      </Badge>
    );
  return (
    repaired && (
      <Badge color="yellow" miw="max-content">
        Repaired
      </Badge>
    )
  );
}

const pdColumn = (tenor: string): Column<StudiedCurve> => ({
  heading: `${tenor} PD (%)`,
  cell: ({ pillars }) => formatNumber(pillars.find((pillar) => pillar.tenor === tenor)?.cumulativePd),
});

const METHOD_COLUMNS: Column<StudiedCurve>[] = [
  {
    heading: 'Method',
    text: true,
    cell: (fit) => (
      <Group gap={6} wrap="nowrap" style={{ whiteSpace: 'nowrap' }}>
        <Explained explanation={METHODS[fit.method].explanation}>{METHODS[fit.method].name}</Explained>
        {standingOf(fit)}
      </Group>
    ),
  },
  ...['1Y', '5Y', '10Y'].map(pdColumn),
  { heading: 'Alpha', explanation: "The spline's rate of decay, a year.", cell: ({ alpha }) => formatNumber(alpha, 4) },
  ...ERROR_COLUMNS,
];

function GroupTable({ study, open, onOpen }: { study: BondStudy; open: BondGroup; onOpen(name: string): void }) {
  const errorOf = (group: BondGroup, method: BondMethod) => {
    const fit = study.curves.find((curve) => curve.group === group.name && curve.method === method);
    return fit ? (
      <Group gap={6} justify="flex-end" wrap="nowrap">
        {standingOf(fit)}
        {formatNumber(fit.outOfSample.median, 3)}
      </Group>
    ) : (
      <Explained explanation={study.failed.find((each) => each.group === group.name && each.method === method)?.reason}>
        {DASH}
      </Explained>
    );
  };
  return (
    <FigureTable
      label="Median price error out of sample"
      rows={study.groups}
      maxHeight={380}
      onRowClick={({ name }) => onOpen(name)}
      isSelected={(group) => group === open}
      columns={[
        { heading: 'Group', text: true, cell: ({ name }) => name },
        { heading: 'Bonds', cell: ({ count }) => formatAmount(count) },
        ...METHOD_KEYS.map((method): Column<BondGroup> => ({
          heading: `${METHODS[method].name} (%)`,
          explanation: METHODS[method].explanation,
          cell: (group) => errorOf(group, method),
        })),
      ]}
    />
  );
}

interface StudyResultsProps {
  study: BondStudy;
  request: StudyRequest;
  onRepair(): void;
}

export function StudyResults({ study, request, onRepair }: StudyResultsProps) {
  const [groupName, setGroupName] = useState<string>();
  const [method, setMethod] = useState<BondMethod>();
  const [overlaid, setOverlaid] = useState<string[]>([]);
  const [saving, setSaving] = useState<BondGroup[]>();
  const saved = useCreditCurves().data ?? [];
  const overlays = useOverlays(overlaid, saved);

  const param = usePortfolioParam();
  const workbook = useMutation({
    mutationFn: () => downloadFrom(bondApi.workbook.$post({ param, json: request }), `bond-fits-${study.asOf}.xlsx`),
    onError: notifyError,
  });

  // The first group pools unlike credits, so it is opened only where no other has a curve.
  const firstFitted = study.curves.find(({ group }) => group !== study.groups[0].name)?.group;
  const groupNamed = (wanted?: string) => study.groups.find(({ name }) => name === wanted);
  const group = groupNamed(groupName) ?? groupNamed(firstFitted) ?? study.groups[0];
  const fits = study.curves.filter((curve) => curve.group === group.name);
  const failures = [...new Set(study.failed.filter((fit) => fit.group === group.name).map(({ reason }) => reason))];
  const chosen = fits.find((fit) => fit.method === method) ?? fits.at(0);
  const unusable = fits.filter(({ usable }) => !usable);
  const { currency, asOf, source } = study.riskFree;
  const basis = `Prices of ${formatDate(study.asOf)}, on the ${currency ?? 'risk-free'} curve of ${formatDate(asOf)}${source ? ` (${source})` : ''}.`;
  return (
    <Stack gap="sm">
      {study.groups.length > 1 && (
        <Section
          title="Median price error out of sample"
          description="Choose a row to see its curves."
          actions={
            <Button variant="default" onClick={() => setSaving(study.groups.slice(1))}>
              Save every group
            </Button>
          }
        >
          <GroupTable study={study} open={group} onOpen={setGroupName} />
        </Section>
      )}
      <Section
        title={`${group.name}: ${formatCount(group.count, 'bond')}`}
        description={basis}
        actions={
          chosen && (
            <>
              <MultiSelect
                aria-label="Overlay saved curves"
                placeholder={overlaid.length > 0 ? undefined : 'Overlay saved curves'}
                w={220}
                searchable
                limit={50}
                maxValues={MOST_OVERLAID}
                nothingFoundMessage="No such curve is saved"
                data={overlayable(saved)}
                value={overlaid}
                onChange={setOverlaid}
              />
              <Button variant="default" loading={workbook.isPending} onClick={() => workbook.mutate()}>
                Export all fits
              </Button>
              <Button onClick={() => setSaving([group])}>Save and assign</Button>
            </>
          )
        }
      >
        {chosen ? (
          <Stack gap="xs">
            <CreditCharts
              curves={[
                ...fits.map(({ method, pillars }) => ({
                  label: METHODS[method].name,
                  color: METHODS[method].color,
                  // It nearly coincides with recovery of treasury, which would be hidden under it.
                  dashed: method === 'recovery-of-cash-flow',
                  pillars,
                })),
                ...overlays.map((curve) => ({ ...curve, label: `${curve.label} (saved)`, dashed: true })),
              ]}
            />
            <FigureTable
              label="Fits by method"
              rows={fits}
              columns={METHOD_COLUMNS}
              onRowClick={(fit) => setMethod(fit.method)}
              isSelected={(fit) => fit === chosen}
            />
            {unusable.length > 0 && (
              <Alert color="red" icon={<IconAlertTriangle size={18} />}>
                <Group justify="space-between" gap="xs">
                  <Text size="sm" flex={1}>
                    {unusable.map(({ method, faults }) => `${METHODS[method].name}: ${faults.join(', and ')}. `)}
                    Such a curve cannot be saved or value a loan until it is repaired.
                  </Text>
                  <Button variant="default" onClick={onRepair}>
                    Repair
                  </Button>
                </Group>
              </Alert>
            )}
            <Assumptions
              title="Notes"
              items={[
                ...failures,
                ...new Set(fits.flatMap(({ warnings }) => warnings)),
                ...fits
                  .filter(({ repaired }) => repaired)
                  .map(
                    ({ method, faults }) =>
                      `${METHODS[method].name} was repaired: as fitted, ${faults.join(', and ')}.`,
                  ),
              ]}
            />
          </Stack>
        ) : (
          <Empty title="No curve could be fitted">{failures.join(' ')}</Empty>
        )}
      </Section>
      {chosen && <BondResiduals fit={chosen} request={request} />}
      <Modal
        opened={saving !== undefined}
        onClose={() => setSaving(undefined)}
        title={saving && saving.length > 1 ? 'Save a curve for every group' : 'Save and assign the curve'}
      >
        {saving && (
          <SaveFits
            study={study}
            groups={saving}
            method={chosen?.method ?? METHOD_KEYS[0]}
            onClose={() => setSaving(undefined)}
          />
        )}
      </Modal>
    </Stack>
  );
}
