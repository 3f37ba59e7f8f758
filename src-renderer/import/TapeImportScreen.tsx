import { ActionIcon } from '@mantine/core';
import { IconTrash } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { usePortfolio } from '../api/portfolio.ts';
import { FigureTable } from '../components/FigureTable.tsx';
import { notifyError } from '../components/notify.ts';
import { Page, Section } from '../components/Page.tsx';
import { imports, useUpload } from './api.ts';
import { FileSource } from './FileSource.tsx';
import { TapeReview } from './TapeReview.tsx';
import { useMappings } from './use-tape.ts';

const WIDTH = 760;

function SavedMappings() {
  const mappings = useMappings();
  const forget = useMutation({
    mutationFn: (name: string) => imports.mappings.$delete({ json: { name } }),
    onSuccess: () => mappings.refetch(),
    onError: notifyError,
  });
  if (!mappings.data?.length) return null;
  return (
    <Section title="Saved mappings" description="Each is applied to any tape with the same headings." maw={WIDTH}>
      <FigureTable
        label="Saved mappings"
        rows={mappings.data}
        columns={[
          { heading: 'Name', cell: ({ name }) => name, text: true },
          {
            heading: 'For the headings',
            cell: ({ headings }) => headings.slice(0, 5).join(', ') + (headings.length > 5 ? ', …' : ''),
            text: true,
          },
          {
            heading: 'Forget',
            cell: ({ name }) => (
              <ActionIcon size="sm" aria-label={`Forget ${name}`} onClick={() => forget.mutate(name)}>
                <IconTrash size={14} />
              </ActionIcon>
            ),
          },
        ]}
      />
    </Section>
  );
}

export function TapeImportScreen() {
  const { id } = usePortfolio();
  const upload = useUpload();
  if (upload.data)
    return <TapeReview key={`${id} ${upload.data.fileId}`} file={upload.data} onDiscard={upload.reset} />;
  return (
    <Page title="Import tape" description="See what is read, assumed and changed before anything is saved.">
      <Section maw={WIDTH}>
        <FileSource kind="loans" label="Choose a loan tape" upload={upload}>
          CSV, text or Excel, as your loan system gave it. Each loan needs only a balance, a rate and a maturity.
        </FileSource>
      </Section>
      <SavedMappings />
    </Page>
  );
}
