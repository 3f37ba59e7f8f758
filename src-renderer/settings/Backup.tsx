import { Button, type ButtonProps, Code, FileButton, Group, Stack, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { useRef, useState } from 'react';
import type { backupRoutes } from '../../src-main/api/backup.ts';
import { clientFor, downloadFrom, json } from '../api/client.ts';
import { queryClient } from '../api/query-client.ts';
import { Confirm } from '../components/Confirm.tsx';
import { FigureTable } from '../components/FigureTable.tsx';
import { formatDateTime, formatNumber } from '../components/format.ts';
import { notifyDone, notifyError } from '../components/notify.ts';
import { Section } from '../components/Page.tsx';
import { Loaded } from '../components/states.tsx';
import { forgetDrafts } from '../components/use-draft.ts';

const backup = clientFor<typeof backupRoutes>('backup');

/** A file of the user's, or one that Loanbook kept, by its name. */
type Source = File | { name: string };

const restoreFrom = async (source: Source) =>
  source instanceof File
    ? json(backup.restore.$post({ query: { name: source.name } }, { init: { body: await source.arrayBuffer() } }))
    : json(backup['restore-kept'].$post({ json: { name: source.name } }));

function ConfirmRestore({ source, onClose }: { source: Source | null; onClose(): void }) {
  const restore = useMutation({
    mutationFn: restoreFrom,
    onSuccess: (_, { name }) => {
      forgetDrafts();
      // The same ids may now mean other portfolios and runs, so nothing that was read is kept.
      void queryClient.resetQueries({ predicate: (query) => !query.isStatic() });
      notifyDone(`Restored from ${name}.`);
    },
    onError: notifyError,
    onSettled: onClose,
  });
  return (
    <Confirm
      opened={source !== null}
      title="Restore this backup?"
      action="Restore"
      busy={restore.isPending}
      onConfirm={() => source && restore.mutate(source)}
      onClose={onClose}
    >
      Every portfolio is replaced by those in {source?.name}. The store as it is now is kept as a backup.
    </Confirm>
  );
}

export function RestoreButton(props: ButtonProps) {
  const [file, setFile] = useState<File | null>(null);
  const reset = useRef<() => void>(null);
  const close = () => {
    setFile(null);
    reset.current?.();
  };
  return (
    <>
      <FileButton onChange={setFile} resetRef={reset} inputProps={{ 'aria-label': 'Backup to restore' }}>
        {(opener) => (
          <Button {...props} {...opener}>
            Restore a backup…
          </Button>
        )}
      </FileButton>
      <ConfirmRestore source={file} onClose={close} />
    </>
  );
}

const today = (): string => new Date().toLocaleDateString('sv');

export function Backup() {
  const kept = useQuery({ queryKey: ['backups'], queryFn: () => json(backup.index.$get()) });
  const [chosen, setChosen] = useState<Source | null>(null);
  const save = useMutation({
    mutationFn: () => downloadFrom(backup.download.$get(), `Loanbook backup ${today()}.sqlite`),
    onError: notifyError,
  });
  return (
    <Section title="Backup" description="One file with every portfolio: loans, curves, settings and runs.">
      <Stack gap="xs">
        <Group gap="xs">
          <Button variant="default" loading={save.isPending} onClick={() => save.mutate()}>
            Save a backup
          </Button>
          <RestoreButton variant="default" />
        </Group>
        <Loaded query={kept}>
          {({ storeFile, backups }) => (
            <>
              <Text size="xs" c="dimmed" style={{ overflowWrap: 'anywhere' }}>
                The store is <Code>{storeFile}</Code>
              </Text>
              {backups.length > 0 && (
                <FigureTable
                  label="Backups kept before an upgrade or a restore"
                  rows={backups}
                  maxHeight={180}
                  columns={[
                    {
                      heading: 'Kept before an upgrade or a restore',
                      text: true,
                      cell: ({ at }) => formatDateTime(at),
                    },
                    { heading: 'Size (MB)', cell: ({ bytes }) => formatNumber(bytes / 1e6, 1) },
                    {
                      heading: 'Action',
                      cell: ({ name }) => (
                        <Button
                          variant="subtle"
                          size="compact-xs"
                          aria-label={`Restore ${name}`}
                          onClick={() => setChosen({ name })}
                        >
                          Restore…
                        </Button>
                      ),
                    },
                  ]}
                />
              )}
            </>
          )}
        </Loaded>
      </Stack>
      <ConfirmRestore source={chosen} onClose={() => setChosen(null)} />
    </Section>
  );
}
