import { Stack, Tabs } from '@mantine/core';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';

interface ScreenTab {
  /** Its address in the window. */
  path: string;
  name: string;
}

/** The tab at the window's address, or else the first. */
export function useOpenTab<Tab extends ScreenTab>(tabs: readonly Tab[]): Tab {
  const [location] = useLocation();
  return tabs.find(({ path }) => path === location) ?? tabs[0];
}

interface ScreenTabsProps<Tab> {
  tabs: readonly Tab[];
  children(tab: Tab): ReactNode;
}

export function ScreenTabs<Tab extends ScreenTab>({ tabs, children }: ScreenTabsProps<Tab>) {
  const [, navigate] = useLocation();
  return (
    <Tabs value={useOpenTab(tabs).path} onChange={(path) => path && navigate(path)}>
      <Tabs.List mb="sm">
        {tabs.map(({ path, name }) => (
          <Tabs.Tab key={path} value={path}>
            {name}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {tabs.map((tab) => (
        <Tabs.Panel key={tab.path} value={tab.path}>
          <Stack gap="sm">{children(tab)}</Stack>
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
