import { Alert, Button, FileButton, Group, NativeSelect, Stack } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { IconDownload, IconUpload } from '@tabler/icons-react';
import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useRef } from 'react';
import type { Calculation } from '../../src-main/models/calculators.ts';
import { downloadFrom, json } from '../api/client.ts';
import { failureOf, fieldErrors } from '../api/refusal.ts';
import { download } from '../components/download.ts';
import { formatNumber } from '../components/format.ts';
import { notifyDone, notifyError } from '../components/notify.ts';
import { Section } from '../components/Page.tsx';
import { Stat } from '../components/Stat.tsx';
import { ErrorState, Loading } from '../components/states.tsx';
import { useDraft } from '../components/use-draft.ts';
import { models, PAUSE_MS } from './api.ts';
import classes from './models.module.css';
import { ResultTable } from './ResultTable.tsx';

const calculate = (calculation: Calculation) => json(models.calculate.$post({ json: calculation }));
export type Answer = Awaited<ReturnType<typeof calculate>>;

/** An emptied field is held as undefined, which the main process refuses if the figure is needed. */
export interface InputForm<Input> {
  input: Input;
  onChange(patch: Partial<Input>): void;
  /** By dotted path. */
  errors: Map<string, string>;
}

interface CalculatorProps<Input> {
  name: Calculation['calculator'];
  examples: { name: string; input: Input }[];
  form(props: InputForm<Input>): ReactNode;
  /** Shown between the headline figures and the tables. */
  details?(answer: Answer): ReactNode;
  /** Shown under the inputs. */
  aside?: ReactNode;
}

const OWN_INPUTS = 'Your own inputs';

/** Inputs beside their results, which follow each change. */
export function Calculator<Input extends Calculation['input']>(props: CalculatorProps<Input>) {
  const { name, examples, form, details, aside } = props;
  const { draft, change } = useDraft(`calculator ${name}`, { input: examples[0].input });
  const { input } = draft;
  const [rested] = useDebouncedValue(input, PAUSE_MS);
  const calculation = { calculator: name, input: rested } as Calculation;
  const answer = useQuery({
    queryKey: ['calculation', calculation],
    queryFn: () => calculate(calculation),
    placeholderData: keepPreviousData,
  });
  const pending = rested !== input || answer.isPlaceholderData;
  const faults = failureOf(answer.error)?.fields?.map((fault) => ({
    ...fault,
    path: fault.path.replace('input.', ''),
  }));

  const resetFile = useRef<() => void>(null);
  const open = useMutation({
    mutationFn: async (file: File) =>
      json(
        models.read.$post(
          { query: { calculator: name, name: file.name } },
          { init: { body: await file.arrayBuffer() } },
        ),
      ),
    onSuccess: ({ calculation, warnings }) => {
      change({ input: calculation.input as Input });
      if (warnings.length > 0) notifyDone(warnings.join(' '));
    },
    onError: notifyError,
    onSettled: () => resetFile.current?.(),
  });
  const exportAll = useMutation({
    mutationFn: () => downloadFrom(models.workbook.$post({ json: calculation }), `${name}.xlsx`),
    onError: notifyError,
  });
  const example = examples.find((each) => JSON.stringify(each.input) === JSON.stringify(input));

  return (
    <div className={classes.calculator}>
      <Stack gap="sm">
        <Section
          title="Inputs"
          actions={
            <Group gap={6}>
              <FileButton
                accept=".json"
                resetRef={resetFile}
                inputProps={{ 'aria-label': 'Open inputs' }}
                onChange={(file) => file && open.mutate(file)}
              >
                {(button) => (
                  <Button {...button} variant="default" size="compact-xs" leftSection={<IconUpload size={13} />}>
                    Open
                  </Button>
                )}
              </FileButton>
              <Button
                variant="default"
                size="compact-xs"
                leftSection={<IconDownload size={13} />}
                disabled={answer.isError}
                onClick={() => download(new Blob([JSON.stringify(input, null, 2)]), `${name}.json`)}
              >
                Save
              </Button>
            </Group>
          }
        >
          <Stack gap="xs">
            <NativeSelect
              label="Example"
              value={example?.name ?? OWN_INPUTS}
              data={[...examples.map((each) => each.name), ...(example ? [] : [OWN_INPUTS])]}
              onChange={({ currentTarget }) => change({ input: examples[currentTarget.selectedIndex].input })}
            />
            {form({
              input,
              onChange: (patch) => change({ input: { ...input, ...patch } }),
              errors: fieldErrors(faults),
            })}
          </Stack>
        </Section>
        {aside}
      </Stack>

      <Stack gap="sm" className={pending ? classes.outdated : undefined} data-loading={pending || undefined}>
        {answer.isPending && <Loading label="Calculating" />}
        <ErrorState title="No result for these inputs" error={faults ? `${faults[0].message}.` : answer.error} />
        {answer.isSuccess && (
          <>
            <Section
              title="Results"
              actions={
                <Button
                  variant="default"
                  size="compact-xs"
                  leftSection={<IconDownload size={13} />}
                  loading={exportAll.isPending}
                  disabled={pending}
                  onClick={() => exportAll.mutate()}
                >
                  Export to Excel
                </Button>
              }
            >
              <div className={classes.figures}>
                {answer.data.layout.headline.map(({ name, figure, decimals, explanation }) => (
                  <Stat key={name} label={name} value={formatNumber(figure, decimals)} explanation={explanation} />
                ))}
              </div>
            </Section>
            {answer.data.notices.map((notice) => (
              <Alert key={notice} color="yellow">
                {notice}
              </Alert>
            ))}
            {details?.(answer.data)}
            <div className={classes.tables}>
              {answer.data.layout.tables.map((table) => (
                <Section key={table.title} title={table.title} style={{ flexBasis: table.shaded && '100%' }}>
                  <ResultTable table={table} />
                </Section>
              ))}
            </div>
          </>
        )}
      </Stack>
    </div>
  );
}
