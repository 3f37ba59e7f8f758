import { Alert, Button, Checkbox, Group, Select, Stack, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { FileAnswers } from '../../src-main/files/answers.ts';
import type { MarketKind, MarketPreview } from '../../src-main/imports/markets.ts';
import { json } from '../api/client.ts';
import { usePortfolio } from '../api/portfolio.ts';
import { refreshAll } from '../api/query-client.ts';
import { Assumptions } from '../components/Assumptions.tsx';
import { formatCount, formatDate } from '../components/format.ts';
import { notifyDone } from '../components/notify.ts';
import { ErrorState, Loading } from '../components/states.tsx';
import { AnswerSelect, DateAnswer, TypedAnswer } from './AnswerFields.tsx';
import { type Answering, imports, READING, type SentFile, useUpload } from './api.ts';
import { FileSource } from './FileSource.tsx';
import classes from './import.module.css';
import { MarketTable } from './MarketTable.tsx';
import { Obstacle } from './Question.tsx';
import { RowNotes } from './RowNotes.tsx';

const SOURCES: Record<MarketKind, { label: string; holds: string }> = {
  curve: {
    label: 'Choose a curve file',
    holds:
      "Tenors and rates, or a download as it comes from the US Treasury, Federal Reserve, FRED, ECB, Bank of England, Bundesbank, Bank of Canada or Japan's Ministry of Finance.",
  },
  cds: {
    label: 'Choose a CDS file',
    holds: 'Names, tenors and spreads or upfronts, down or across, as in a Markit file.',
  },
  vols: {
    label: 'Choose a volatility file',
    holds: 'At-the-money volatilities, normal or Black, with option expiries down and swap terms across.',
  },
};

function nameOf(read: MarketPreview): string {
  if (read.kind === 'cds') return formatCount(read.curves.length, 'CDS curve');
  return read.kind === 'curve'
    ? `the ${read.curve.currency} curve`
    : formatCount(read.vols.quotes.length, 'volatility', 'volatilities');
}

function MarketAnswers({ kind, read, answers, onChange }: Answering & { kind: MarketKind; read?: MarketPreview }) {
  const answering = { answers, onChange };
  const curve = read?.kind === 'curve' ? read.curve : undefined;
  const vols = read?.kind === 'vols' ? read.vols : undefined;
  return (
    <div className={classes.answers}>
      <DateAnswer
        label="As of"
        value={answers.asOf ?? read?.asOf}
        onCommit={(asOf) => onChange({ ...answers, asOf, quoteDate: undefined })}
      />
      {read && read.sheets.length > 1 && (
        <Select
          label="Sheet"
          data={read.sheets}
          value={read.sheet}
          onChange={(sheet) => sheet && onChange({ sheet })}
        />
      )}
      {kind === 'cds' ? (
        <>
          <AnswerSelect {...answering} answer="convention" found="isda" />
          <TypedAnswer
            label="Recovery if none (%)"
            placeholder="40"
            value={answers.recovery?.toString()}
            onCommit={(text) =>
              onChange({ ...answers, recovery: text ? Number(text.replace(',', '.').replace('%', '')) : undefined })
            }
          />
        </>
      ) : (
        <TypedAnswer
          label="Currency"
          maxLength={3}
          value={answers.currency ?? (curve ?? vols)?.currency}
          onCommit={(text) => onChange({ ...answers, currency: text?.toUpperCase() })}
        />
      )}
      {kind === 'curve' && <AnswerSelect {...answering} answer="kind" found={curve?.kind} />}
      {curve?.kind === 'zero' && <AnswerSelect {...answering} answer="compounding" found={curve.compounding} />}
      {kind === 'vols' && <AnswerSelect {...answering} answer="volType" found={vols?.type} />}
      {curve?.kind !== 'discount' && <AnswerSelect {...answering} answer="rateUnit" />}
    </div>
  );
}

interface MarketImportProps {
  kind: MarketKind;
  onSaved?(): void;
}

function MarketReview({ kind, file, onSaved, onDiscard }: MarketImportProps & { file: SentFile; onDiscard(): void }) {
  const portfolio = usePortfolio();
  const [answers, setAnswers] = useState<FileAnswers>({});
  const [moves, setMoves] = useState(false);
  const request = { kind, fileId: file.fileId, portfolioId: portfolio.id, answers };
  const preview = useQuery({
    ...READING,
    queryKey: ['market preview', request],
    queryFn: () => json(imports.market.preview.$post({ json: request })),
  });
  const read = preview.error ? undefined : preview.data;
  // A portfolio with no date of its own follows its latest yield curve.
  const isLater = read && kind !== 'vols' && read.asOf > portfolio.asOf && (portfolio.asOfIsSet || kind === 'cds');
  const save = useMutation({
    mutationFn: () => imports.market.save.$post({ json: { ...request, moveDate: Boolean(isLater) && moves } }),
    onSuccess: async () => {
      if (read) notifyDone(`Saved ${nameOf(read)} of ${formatDate(read.asOf)}.`);
      await refreshAll();
      onSaved?.();
      onDiscard();
    },
  });
  return (
    <Stack gap="sm">
      <Text size="xs" fw={600} truncate>
        {file.name}
        {read && read.dates.length > 1 && (
          <Text span inherit fw={400} c="dimmed">
            {`: ${formatCount(read.dates.length, 'day')}, ${formatDate(read.dates.at(-1))} to ${formatDate(read.dates[0])}`}
          </Text>
        )}
      </Text>
      <MarketAnswers kind={kind} read={read} answers={answers} onChange={setAnswers} />
      <Obstacle error={preview.error} answers={answers} onChange={setAnswers} />
      {!read && !preview.error && <Loading label={`Reading ${file.name}`} />}
      {read && (
        <Stack gap="sm" className={classes.result} data-loading={preview.isFetching || undefined}>
          <MarketTable preview={read} />
          {read.rejected.length + read.skipped.length > 0 && (
            <Alert color="yellow" title="Left out">
              <RowNotes label="Rows left out" notes={[...read.rejected, ...read.skipped]} maxHeight={140} />
            </Alert>
          )}
          <Assumptions title="Saved, but not usable until mended" items={read.unusable} />
          <Assumptions items={read.assumptions} />
        </Stack>
      )}
      {isLater && (
        <Checkbox
          label={`Move the portfolio's date from ${formatDate(portfolio.asOf)} to ${formatDate(read.asOf)}`}
          description="Until then these quotes are kept but not used."
          checked={moves}
          onChange={() => setMoves(!moves)}
        />
      )}
      <ErrorState error={save.error} title="Nothing was saved" />
      <Group justify="flex-end" gap="xs">
        <Text size="xs" c="dimmed" flex={1}>
          {read?.replaces && `This replaces what is saved for the same ${kind === 'vols' ? 'currency' : 'day'}.`}
        </Text>
        <Button variant="default" onClick={onDiscard}>
          Choose another file
        </Button>
        <Button loading={save.isPending} disabled={!read || preview.isFetching} onClick={() => save.mutate()}>
          {read ? `Save ${nameOf(read)}` : 'Save'}
        </Button>
      </Group>
    </Stack>
  );
}

/** A yield curve, CDS curves or volatilities, from a file or a paste, through a preview, into the open portfolio. */
export function MarketImport({ kind, onSaved }: MarketImportProps) {
  const upload = useUpload();
  if (upload.data) return <MarketReview kind={kind} file={upload.data} onSaved={onSaved} onDiscard={upload.reset} />;
  return (
    <FileSource kind={kind} label={SOURCES[kind].label} upload={upload}>
      {SOURCES[kind].holds}
    </FileSource>
  );
}
