import { useQuery } from '@tanstack/react-query';
import type { Preferences, workspaceRoutes } from '../../src-main/api/workspace.ts';
import { clientFor, json } from './client.ts';
import { queryClient } from './query-client.ts';

export const workspace = clientFor<typeof workspaceRoutes>('workspace');

const KEY = ['preferences'];

/** Read once. From then on the window's own copy counts, so that two windows do not move each other. */
export const usePreferences = () =>
  useQuery({
    queryKey: KEY,
    queryFn: () => json(workspace.preferences.$get()).catch((): Preferences => ({})),
    staleTime: 'static',
  });

/** Takes effect at once. A store that cannot be written only forgets it at the next start. */
export function prefer(patch: Preferences): void {
  queryClient.setQueryData<Preferences>(KEY, (preferences) => ({ ...preferences, ...patch }));
  workspace.preferences.$patch({ json: patch }).catch(() => undefined);
}
