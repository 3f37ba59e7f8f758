import { Redirect, useLocation } from 'wouter';
import { ErrorBoundary } from '../components/ErrorBoundary.tsx';
import { screenAt } from './screens.ts';
import classes from './shell.module.css';
import { SideBar } from './SideBar.tsx';

export function Shell() {
  const [location] = useLocation();
  const screen = screenAt(location);
  if (!screen) return <Redirect to="/book" replace />;
  return (
    <div className={classes.shell}>
      <SideBar />
      <header className={classes.top} />
      <main className={classes.main} tabIndex={-1} key={screen.path}>
        <ErrorBoundary>
          <screen.component />
        </ErrorBoundary>
      </main>
    </div>
  );
}
