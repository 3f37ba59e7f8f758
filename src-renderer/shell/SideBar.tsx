import { UnstyledButton, useComputedColorScheme, useMantineColorScheme } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { IconMoon, IconSun } from '@tabler/icons-react';
import { useEffect, useEffectEvent } from 'react';
import { Link, useLocation } from 'wouter';
import logo from '../../build/icon.svg';
import { prefer, usePreferences } from '../api/workspace.ts';
import { screenAt, SCREENS } from './screens.ts';
import classes from './shell.module.css';

const digitOf = (index: number): number => (index + 1) % 10;

export function SideBar() {
  const [location, navigate] = useLocation();
  const { setColorScheme } = useMantineColorScheme();
  const preferred = usePreferences().data?.colorScheme;
  const applyScheme = useEffectEvent(setColorScheme);
  useEffect(() => preferred && applyScheme(preferred), [preferred]);
  const dark = useComputedColorScheme('light', { getInitialValueInEffect: false }) === 'dark';
  const SchemeIcon = dark ? IconSun : IconMoon;
  useHotkeys(SCREENS.map(({ path }, index) => [`alt+${digitOf(index)}`, () => navigate(path)]));
  return (
    <nav className={classes.side} aria-label="Screens">
      <div className={classes.brand}>
        <img src={logo} alt="" width={26} height={26} />
        Loanbook
      </div>
      <UnstyledButton
        className={`${classes.link} ${classes.skip}`}
        onClick={() => document.querySelector('main')?.focus()}
      >
        Skip to the screen
      </UnstyledButton>
      {SCREENS.map((screen, index) => (
        <Link
          key={screen.path}
          href={screen.path}
          className={classes.link}
          title={`Alt+${digitOf(index)}`}
          aria-current={screenAt(location) === screen ? 'page' : undefined}
        >
          <screen.icon size={17} stroke={1.7} aria-hidden />
          {screen.name}
        </Link>
      ))}
      <UnstyledButton
        className={classes.link}
        mt="auto"
        onClick={() => prefer({ colorScheme: dark ? 'light' : 'dark' })}
      >
        <SchemeIcon size={17} stroke={1.7} aria-hidden />
        {dark ? 'Light theme' : 'Dark theme'}
      </UnstyledButton>
    </nav>
  );
}
