import { Anchor, Button, Group, Stack, Text, Textarea } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { TemplateKind } from '../../src-main/imports/templates.ts';
import { downloadFrom } from '../api/client.ts';
import { FileDrop } from '../components/FileDrop.tsx';
import { notifyError } from '../components/notify.ts';
import { ErrorState, Loading } from '../components/states.tsx';
import { imports, type useUpload } from './api.ts';

interface FileSourceProps {
  kind: TemplateKind;
  /** The button's text. */
  label: string;
  upload: ReturnType<typeof useUpload>;
  /** What the file should hold. */
  children: ReactNode;
}

const EXAMPLES: Record<TemplateKind, string> = {
  loans: 'id\tbalance\trate\tmaturity\nA-1\t250000\t6.25\t2054-03-01',
  curve: 'tenor\tpar\n1Y\t3.70\n5Y\t3.75',
  cds: 'name\ttenor\tspread_bp\nACME\t1Y\t45\nACME\t5Y\t95',
  vols: 'expiry\t5Y\t10Y\n1Y\t102\t97\n5Y\t95\t90',
};

/** A file, or cells pasted from a spreadsheet. */
export function FileSource({ kind, label, upload, children }: FileSourceProps) {
  const [text, setText] = useState('');
  if (upload.isPending) return <Loading label={`Opening ${upload.variables.name}`} />;
  const templateLink = (format: 'csv' | 'xlsx', name: string) => (
    <Anchor
      component="button"
      type="button"
      inherit
      underline="always"
      aria-label={`Download the ${name} template`}
      onClick={() =>
        downloadFrom(imports.templates.$get({ query: { kind, format } }), `${kind}-template.${format}`).catch(
          notifyError,
        )
      }
    >
      {name}
    </Anchor>
  );
  return (
    <Stack gap="sm">
      <ErrorState error={upload.error} />
      <FileDrop label={label} onFile={upload.mutate}>
        {children}
      </FileDrop>
      <Textarea
        label="Or paste cells from a spreadsheet"
        placeholder={EXAMPLES[kind]}
        rows={4}
        wrap="off"
        spellCheck={false}
        styles={{ input: { tabSize: 14 } }}
        value={text}
        onChange={({ currentTarget }) => setText(currentTarget.value)}
      />
      <Group justify="space-between">
        <Text size="xs" c="dimmed">
          Download a template to fill in: {templateLink('xlsx', 'Excel')} or {templateLink('csv', 'CSV')}
        </Text>
        <Button
          variant="default"
          disabled={text.trim() === ''}
          onClick={() => upload.mutate(new File([text], 'Pasted text'))}
        >
          Read pasted text
        </Button>
      </Group>
    </Stack>
  );
}
