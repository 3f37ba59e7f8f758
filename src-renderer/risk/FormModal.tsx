import { Button, Group, Modal, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { failureOf } from '../api/refusal.ts';
import { ErrorState } from '../components/states.tsx';

interface FormModalProps {
  title: string;
  /** The button's text. */
  action: string;
  width: number;
  /** What the button sets going. */
  submission: { isPending: boolean; error: unknown };
  onSubmit(): void;
  onClose(): void;
  children: ReactNode;
}

export function FormModal({ title, action, width, submission, onSubmit, onClose, children }: FormModalProps) {
  const { error, isPending } = submission;
  const faults = failureOf(error)?.fields?.map(({ message }) => message);
  return (
    <Modal opened onClose={onClose} title={title} size={width} closeOnClickOutside={false}>
      <form
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit();
        }}
      >
        <Stack gap="sm">
          {children}
          <Stack gap="xs" pos="sticky" bottom={0} py="xs" mb="-xs" bg="var(--mantine-color-body)" style={{ zIndex: 2 }}>
            <ErrorState error={faults ? `Mend the marked fields. ${[...new Set(faults)].join('. ')}.` : error} />
            <Group justify="flex-end" gap="xs">
              <Button variant="default" onClick={onClose}>
                Cancel
              </Button>
              <Button type="submit" loading={isPending}>
                {action}
              </Button>
            </Group>
          </Stack>
        </Stack>
      </form>
    </Modal>
  );
}
