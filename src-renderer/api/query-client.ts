import { QueryClient } from '@tanstack/react-query';

/** The main process is on this machine: no network can be down, and asking again does not change a refusal. */
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: { retry: false, networkMode: 'always', refetchOnWindowFocus: false, staleTime: Infinity, gcTime: 60_000 },
    mutations: { networkMode: 'always' },
  },
});

/** Call after any change to the store: whatever is on screen is read again. */
export const refreshAll = (): Promise<void> => queryClient.invalidateQueries();
