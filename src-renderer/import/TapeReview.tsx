import { Button, Checkbox, Group, Select, Stack, Text, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { useLocation } from 'wouter';
import type { ImportMode } from '../../src-main/store/tapes.ts';
import { downloadFrom, json } from '../api/client.ts';
import { finishJob } from '../api/jobs.ts';
import { usePortfolio, usePortfolioFacts } from '../api/portfolio.ts';
import { refreshAll } from '../api/query-client.ts';
import { failureOf } from '../api/refusal.ts';
import { valuePortfolio } from '../api/run.ts';
import { formatCount, formatDate } from '../components/format.ts';
import { notifyDone, notifyError } from '../components/notify.ts';
import { Page, Section } from '../components/Page.tsx';
import { ErrorState, Loading } from '../components/states.tsx';
import { DateAnswer } from './AnswerFields.tsx';
import { imports, type SentFile } from './api.ts';
import classes from './import.module.css';
import { Obstacle } from './Question.tsx';
import { TapeResult } from './TapeResult.tsx';
import { TapeSettings } from './TapeSettings.tsx';
import { FileTable } from './TapeTables.tsx';
import { useTape } from './use-tape.ts';

const MODES = [
  { value: 'replace', label: 'Replace the book' },
  { value: 'add', label: 'Add to the book' },
] as const;

/** A tape between being chosen and being saved. */
export function TapeReview({ file, onDiscard }: { file: SentFile; onDiscard(): void }) {
  const portfolio = usePortfolio();
  const curveCurrencies = usePortfolioFacts().data?.curveCurrencies ?? [];
  const [, navigate] = useLocation();
  const tape = useTape(file.fileId);
  const { answers, setAnswers, outline, preview } = tape;
  const [mode, setMode] = useState<ImportMode>('replace');
  const [remembers, setRemembers] = useState(true);
  const [typedName, setTypedName] = useState<string>();

  const error = outline.error ?? preview.error;
  const read = error ? undefined : preview.data;
  const busy = outline.isFetching || preview.isFetching;
  const asOf = answers.asOf ?? read?.asOf ?? outline.data?.ownDate ?? portfolio.asOf;
  const hasBook = portfolio.loanCount > 0;
  const hasAnswers = Object.entries(answers).some(([answer, value]) => answer !== 'asOf' && value !== undefined);
  // A mapping outlasts the month in the file's name.
  const mappingName = typedName ?? tape.mappingName ?? file.name.replace(/(?<=.)([ _-]\d+)*\.\w+$/, '');

  const save = useMutation({
    mutationFn: ({ previewId }: NonNullable<typeof read>) => {
      const isKept = hasAnswers && remembers && mappingName.trim() !== '';
      const mapping = isKept
        ? { name: mappingName.trim(), headings: outline.data?.headings ?? [], answers }
        : undefined;
      return finishJob(json(imports.tape.save.$post({ json: { previewId, mode, mapping } })));
    },
    onSuccess: (_, { totals }) => notifyDone(`Saved ${formatCount(totals.count, 'loan')} from ${file.name}.`),
  });
  // Without this screen in view there is nowhere to go from, and the book need only be read again.
  const saveAndShow = (shown: NonNullable<typeof read>) =>
    save.mutateAsync(shown, { onSuccess: () => navigate('/book') }).then(
      () => {
        setTimeout(refreshAll);
        if (shown.totals.byCurrency.every(({ currency }) => curveCurrencies.includes(currency)))
          valuePortfolio(portfolio.id);
      },
      () => {},
    );

  return (
    <Page
      title="Import tape"
      description={`${file.name}. Nothing is saved until you say so.`}
      actions={
        <>
          <Button variant="default" disabled={save.isPending} onClick={onDiscard}>
            Choose another file
          </Button>
          <Button
            loading={save.isPending}
            disabled={busy || !read?.totals.count}
            onClick={() => read && saveAndShow(read)}
          >
            {read?.totals.count ? `Save ${formatCount(read.totals.count, 'loan')}` : 'Save'}
          </Button>
        </>
      }
    >
      <ErrorState error={save.error} title="Nothing was saved" />
      <div className={classes.review} data-single={outline.data ? undefined : true} inert={save.isPending}>
        {outline.data && (
          <Stack gap="sm">
            <TapeSettings tape={tape} outline={outline.data} />
          </Stack>
        )}
        <Stack gap="sm" miw={0}>
          {outline.data && (
            <Section>
              <Group gap="sm" align="flex-end">
                <DateAnswer
                  label="Balances as of"
                  value={asOf}
                  onCommit={(date) => setAnswers({ ...answers, asOf: date })}
                />
                {hasBook && (
                  <Select
                    label="On saving"
                    w={160}
                    data={MODES}
                    value={mode}
                    onChange={(chosen) => chosen && setMode(chosen)}
                  />
                )}
                {hasAnswers && (
                  <Stack gap={4} flex="0 1 220px">
                    <Checkbox
                      label="Remember this mapping as"
                      checked={remembers}
                      onChange={() => setRemembers(!remembers)}
                    />
                    <TextInput
                      aria-label="Name of the mapping"
                      disabled={!remembers}
                      maxLength={200}
                      value={mappingName}
                      onChange={({ currentTarget }) => setTypedName(currentTarget.value)}
                    />
                  </Stack>
                )}
              </Group>
              {asOf !== portfolio.asOf && (
                <Text size="xs" c="dimmed" mt={6}>
                  Saving moves the portfolio&apos;s date from {formatDate(portfolio.asOf)} to {formatDate(asOf)}.
                </Text>
              )}
            </Section>
          )}
          <Obstacle
            error={error}
            answers={answers}
            onChange={setAnswers}
            onRetry={failureOf(error)?.kind === 'cancelled' ? () => void preview.refetch() : undefined}
          />
          {read && outline.data ? (
            <Stack gap="sm" className={classes.result} data-loading={busy || undefined}>
              <TapeResult
                outline={outline.data}
                preview={read}
                hasBook={hasBook}
                keepsGone={mode === 'add'}
                onDownloadRows={() =>
                  downloadFrom(imports.tape.excluded.$post({ json: tape.request }), 'rows-left-out.csv').catch(
                    notifyError,
                  )
                }
              />
            </Stack>
          ) : (
            <>
              {!error && <Loading label={`Reading ${file.name}`} />}
              {outline.data && (
                <Section title="The file">
                  <FileTable outline={outline.data} />
                </Section>
              )}
            </>
          )}
        </Stack>
      </div>
    </Page>
  );
}
