import { notifications } from '@mantine/notifications';
import type { ReactNode } from 'react';
import { failureOf, messageOf } from '../api/refusal.ts';

export function notifyDone(message: ReactNode): void {
  notifications.show({ message, role: 'status' });
}

export function notifyError(error: unknown): void {
  if (failureOf(error)?.kind === 'cancelled') return notifyDone(messageOf(error));
  notifications.show({ message: messageOf(error), color: 'red', autoClose: 15_000 });
}
