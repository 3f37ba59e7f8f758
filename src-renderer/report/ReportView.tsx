import { Button, Group, NativeSelect, SegmentedControl } from '@mantine/core';
import { getHotkeyHandler, useHotkeys } from '@mantine/hooks';
import { IconDownload, IconPrinter } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { useRef } from 'react';
import type { FileType, Paper } from '../../src-main/report/document.ts';
import { usePortfolio } from '../api/portfolio.ts';
import type { Run } from '../api/run.ts';
import { ErrorState, Loaded } from '../components/states.tsx';
import { useDraft } from '../components/use-draft.ts';
import { saveReport, useHedgeNames, usePreview } from './api.ts';
import classes from './report.module.css';

const FILE_TYPES: [FileType, string][] = [
  ['pdf', 'PDF'],
  ['xlsx', 'Excel'],
  ['html', 'HTML'],
];
const LETTER_REGIONS = ['US', 'CA', 'MX', 'PH', 'CL', 'CO'];
/** A saved hedge's name cannot be blank. */
const NO_HEDGE = ' ';

const { locale } = new Intl.NumberFormat().resolvedOptions();
const localPaper: Paper = LETTER_REGIONS.includes(new Intl.Locale(locale).maximize().region ?? '') ? 'Letter' : 'A4';

function Preview({ run, hedgeNames }: { run: Run; hedgeNames: string[] }) {
  const portfolio = usePortfolio();
  const { draft, change } = useDraft<{ paper: Paper; hedge?: string }>(`report ${portfolio.id}`, { paper: localPaper });
  const chosen = [...hedgeNames, NO_HEDGE].find((name) => name === draft.hedge) ?? hedgeNames.at(0);
  const request = { runId: run.id, paper: draft.paper, locale, hedge: chosen === NO_HEDGE ? (false as const) : chosen };
  const preview = usePreview(request);
  const save = useMutation({
    mutationFn: (type: FileType) => saveReport(request, type, `${portfolio.name} risk summary ${run.asOf}`),
  });
  const frame = useRef<HTMLIFrameElement>(null);
  const print = () => frame.current?.contentWindow?.print();
  useHotkeys([['mod+P', print]], []);
  // Keys pressed in the preview never reach the window, where a browser would print the whole screen.
  const listenInPreview = () =>
    frame.current?.contentWindow?.addEventListener('keydown', getHotkeyHandler([['mod+P', print]]));
  const isReady = preview.isSuccess && !preview.isFetching;
  const hedges = hedgeNames.map((name) => ({ value: name, label: `Hedge: ${name}` }));
  return (
    <>
      <Group gap="xs">
        <SegmentedControl
          aria-label="Paper"
          data={['A4', 'Letter']}
          value={draft.paper}
          onChange={(paper) => change({ paper: paper as Paper })}
        />
        <NativeSelect
          aria-label="Hedge"
          maw={280}
          data={[
            ...(hedges.length > 0 ? hedges : [{ value: '', label: 'Proposed hedge' }]),
            { value: NO_HEDGE, label: 'No hedge' },
          ]}
          value={chosen ?? ''}
          onChange={(event) => change({ hedge: event.currentTarget.value })}
        />
        <Group gap="xs" ml="auto">
          {FILE_TYPES.map(([type, label]) => (
            <Button
              key={type}
              variant="default"
              aria-label={`Save as ${label}`}
              leftSection={<IconDownload size={14} />}
              disabled={!isReady}
              loading={save.isPending && save.variables === type}
              onClick={() => save.mutate(type)}
            >
              {label}
            </Button>
          ))}
          <Button leftSection={<IconPrinter size={14} />} disabled={!isReady} onClick={print}>
            Print
          </Button>
        </Group>
      </Group>
      <ErrorState title="The report was not saved" error={save.error} />
      <Loaded query={preview} label="Valuing the scenarios and the hedge">
        {(html) => (
          <iframe
            ref={frame}
            className={classes.preview}
            title="Report preview"
            srcDoc={html}
            onLoad={listenInPreview}
          />
        )}
      </Loaded>
    </>
  );
}

/** A run's risk summary, with the ways to print and save it. */
export function ReportView({ run }: { run: Run }) {
  const hedgeNames = useHedgeNames(run.portfolioId);
  return <Loaded query={hedgeNames}>{(names) => <Preview run={run} hedgeNames={names} />}</Loaded>;
}
