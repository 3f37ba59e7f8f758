import '@fontsource-variable/inter/wght.css';
import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import './shell/global.css';
import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Router } from 'wouter';
import { useHashLocation } from 'wouter/use-hash-location';
import { rejoinJobs } from './api/jobs.ts';
import { queryClient } from './api/query-client.ts';
import { Shell } from './shell/Shell.tsx';
import { theme, themeVariables } from './shell/theme.ts';

// A file dropped beside its target would otherwise replace the application.
for (const type of ['dragover', 'drop']) window.addEventListener(type, (event) => event.preventDefault());

// Charts are drawn once, so their font must be there first.
await document.fonts.load("1em 'Inter Variable'").catch(() => undefined);

// A failure here is one to reach the main process, which the shell reports.
rejoinJobs().catch(() => undefined);

createRoot(document.getElementById('root') ?? document.body).render(
  <StrictMode>
    <MantineProvider theme={theme} cssVariablesResolver={themeVariables} defaultColorScheme="auto">
      <Notifications position="bottom-right" limit={3} autoClose={6000} />
      <QueryClientProvider client={queryClient}>
        <Router hook={useHashLocation}>
          <Shell />
        </Router>
      </QueryClientProvider>
    </MantineProvider>
  </StrictMode>,
);
