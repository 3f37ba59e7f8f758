import { Box, type BoxProps, Group, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';
import classes from './components.module.css';

interface Headed {
  description?: ReactNode;
  /** Controls, at the right of the title. */
  actions?: ReactNode;
  children?: ReactNode;
}

function Heading({ title, description, actions, order }: Headed & { title: ReactNode; order: 1 | 2 }) {
  return (
    <Group justify="space-between" align={description ? 'flex-start' : 'center'} gap="xs">
      <Box flex="1 1 12rem" miw={0}>
        <Title order={order} lineClamp={2} style={{ overflowWrap: 'anywhere' }}>
          {title}
        </Title>
        {description && (
          <Text size="xs" c="dimmed" component="div" style={{ fontVariantNumeric: 'normal' }}>
            {description}
          </Text>
        )}
      </Box>
      {actions && <Group gap="xs">{actions}</Group>}
    </Group>
  );
}

/** A screen: its title, and its sections one under another. */
export function Page({ children, ...heading }: Headed & { title: string }) {
  useDocumentTitle(`${heading.title} · Loanbook`);
  return (
    <div className={classes.page}>
      <Heading {...heading} order={1} />
      {children}
    </div>
  );
}

/** A panel within a screen. */
export function Section(props: Headed & BoxProps & { title?: ReactNode }) {
  const { title, description, actions, children, className = '', ...box } = props;
  return (
    <Box component="section" className={`${classes.section} ${className}`} {...box}>
      {title && (
        <Box mb="xs">
          <Heading title={title} description={description} actions={actions} order={2} />
        </Box>
      )}
      {children}
    </Box>
  );
}
