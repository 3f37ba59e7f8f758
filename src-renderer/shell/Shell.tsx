import { Stack } from '@mantine/core';
import { Redirect, useLocation } from 'wouter';
import { OpenPortfolio, usePortfolios } from '../api/portfolio.ts';
import { usePreferences } from '../api/workspace.ts';
import { ErrorBoundary } from '../components/ErrorBoundary.tsx';
import { ErrorState, Loading } from '../components/states.tsx';
import { RestoreButton } from '../settings/Backup.tsx';
import { screenAt } from './screens.ts';
import classes from './shell.module.css';
import { SideBar } from './SideBar.tsx';
import { TopBar } from './TopBar.tsx';
import { Welcome } from './Welcome.tsx';

export function Shell() {
  const [location] = useLocation();
  const portfolios = usePortfolios();
  const preferences = usePreferences();
  const pending = portfolios.isPending || preferences.isPending;
  const portfolio = pending
    ? undefined
    : (portfolios.data?.find(({ id }) => id === preferences.data?.portfolioId) ?? portfolios.data?.[0]);
  const screen = screenAt(location);
  if (!screen) return <Redirect to="/book" replace />;

  const content = () => {
    if (pending) return <Loading />;
    if (portfolio || screen.standsAlone) return <screen.component />;
    if (!portfolios.isError) return <Welcome />;
    return (
      <Stack className={classes.welcome} align="flex-start">
        <ErrorState
          title="The store could not be opened"
          error={portfolios.error}
          onRetry={() => void portfolios.refetch()}
        />
        <RestoreButton variant="default" />
      </Stack>
    );
  };
  return (
    <OpenPortfolio value={portfolio}>
      <div className={classes.shell}>
        <SideBar />
        <TopBar />
        <main className={classes.main} tabIndex={-1} key={`${screen.path} ${portfolio?.id}`}>
          <ErrorBoundary>{content()}</ErrorBoundary>
        </main>
      </div>
    </OpenPortfolio>
  );
}
