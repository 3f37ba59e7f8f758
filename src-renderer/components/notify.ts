import { notifications } from '@mantine/notifications';
import type { ReactNode } from 'react';
import { failureOf, messageOf } from '../api/refusal.ts';

let lastDone = '';

/** Replaces the one before, so that quick work does not pile notices over the screen. */
export function notifyDone(message: ReactNode): void {
  notifications.hide(lastDone);
  lastDone = notifications.show({ message, role: 'status', autoClose: 4000 });
}

export function notifyError(error: unknown): void {
  if (failureOf(error)?.kind === 'cancelled') return notifyDone(messageOf(error));
  notifications.show({ message: messageOf(error), color: 'red', autoClose: 15_000 });
}
