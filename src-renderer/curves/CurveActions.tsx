import { Button, Group, Modal, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { IconFileImport, IconPlus } from '@tabler/icons-react';
import type { UseMutationResult } from '@tanstack/react-query';
import { Confirm } from '../components/Confirm.tsx';
import { MarketImport } from '../import/MarketImport.tsx';

const IMPORTS = { curve: 'Import a yield curve', cds: 'Import CDS quotes' };

interface AddButtonsProps {
  kind: keyof typeof IMPORTS;
  onImport(): void;
  onNew(): void;
}

export function AddButtons({ kind, onImport, onNew }: AddButtonsProps) {
  return (
    <>
      <Button variant="default" leftSection={<IconPlus size={15} />} onClick={onNew}>
        Type a curve
      </Button>
      <Button leftSection={<IconFileImport size={15} />} onClick={onImport}>
        {IMPORTS[kind]}
      </Button>
    </>
  );
}

interface ImportDialogProps {
  kind: keyof typeof IMPORTS;
  opened: boolean;
  onClose(): void;
  onSaved(): void;
}

export function ImportDialog({ kind, opened, onClose, onSaved }: ImportDialogProps) {
  return (
    <Modal opened={opened} onClose={onClose} title={IMPORTS[kind]} size={900}>
      <MarketImport
        kind={kind}
        onSaved={() => {
          onClose();
          onSaved();
        }}
      />
    </Modal>
  );
}

interface DraftButtonsProps {
  /** As "the USD yield curve of 15 June 2026". */
  curve: string;
  isNew: boolean;
  dirty: boolean;
  /** Whether the draft is known not to build. */
  faulty: boolean;
  saving: boolean;
  /** What saving will do, where that is not plain. */
  note?: string;
  onDiscard(): void;
  deletion: UseMutationResult<unknown, Error, void>;
}

/** The foot of a curve's form. */
export function DraftButtons({ curve, isNew, dirty, faulty, saving, note, onDiscard, deletion }: DraftButtonsProps) {
  const [confirming, confirm] = useDisclosure();
  return (
    <div>
      {note && (
        <Text size="xs" c="dimmed" mb={6}>
          {note}
        </Text>
      )}
      <Group gap="xs">
        <Button type="submit" disabled={faulty || !(dirty || isNew)} loading={saving}>
          Save curve
        </Button>
        <Button variant="default" disabled={!dirty && !isNew} onClick={onDiscard}>
          Discard
        </Button>
        {!isNew && (
          <Button variant="subtle" c="var(--mantine-color-red-text)" ml="auto" onClick={confirm.open}>
            Delete
          </Button>
        )}
      </Group>
      <Confirm
        opened={confirming}
        title="Delete this curve?"
        action="Delete curve"
        busy={deletion.isPending}
        onConfirm={() => deletion.mutate(undefined, { onSettled: confirm.close })}
        onClose={confirm.close}
      >
        This deletes {curve}. Valuations already made keep their own copy.
      </Confirm>
    </div>
  );
}
