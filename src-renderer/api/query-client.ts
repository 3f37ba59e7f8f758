import { focusManager, QueryClient } from '@tanstack/react-query';

// A window beside a terminal is never hidden, so it is focus that tells of the user's return.
focusManager.setEventListener((onReturn) => {
  const listener = () => onReturn();
  window.addEventListener('focus', listener);
  return () => window.removeEventListener('focus', listener);
});

/** The main process is on this machine: no network can be down, and asking again does not change a refusal. */
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: { retry: false, networkMode: 'always', refetchOnWindowFocus: false, staleTime: Infinity, gcTime: 60_000 },
    mutations: { networkMode: 'always' },
  },
});

/** Call after any change to the store: whatever is on screen is read again. */
export const refreshAll = (): Promise<void> => queryClient.invalidateQueries();
