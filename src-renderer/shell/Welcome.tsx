import { Button, Group, SimpleGrid, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { useLocation } from 'wouter';
import logo from '../../build/icon.svg';
import { createPortfolio } from '../api/portfolio.ts';
import { useOpenSample } from '../api/run.ts';
import { Section } from '../components/Page.tsx';
import { RestoreButton } from '../settings/Backup.tsx';
import { PortfolioNameForm } from './PortfolioNameForm.tsx';
import classes from './shell.module.css';

/** What a store with no portfolio shows. */
export function Welcome() {
  useDocumentTitle('Loanbook');
  const [, navigate] = useLocation();
  const sample = useOpenSample();
  return (
    <Stack className={classes.welcome} gap="lg">
      <img src={logo} alt="" width={52} height={52} />
      <div>
        <Title order={1} fz={26} lts="-0.02em">
          Welcome to Loanbook
        </Title>
        <Text size="lg" c="dimmed" mt={4}>
          What your loans are worth, what the right to prepay costs you, and how to hedge it.
        </Text>
      </div>
      <SimpleGrid cols={2} className={classes.choices}>
        <Section
          title="Look around first"
          description="A few hundred made-up loans, with made-up curves. Every screen works on them, and you can delete them at any time."
        >
          <Button loading={sample.isPending} onClick={() => sample.mutate()}>
            Open the sample book
          </Button>
        </Section>
        <Section
          title="Start with your own loans"
          description="A portfolio holds loans, curves, settings and past valuations. Name it, then import a tape or enter loans by hand."
        >
          <PortfolioNameForm action="Create" onSubmit={(name) => createPortfolio(name).then(() => navigate('/book'))} />
        </Section>
      </SimpleGrid>
      <Group justify="space-between">
        <Text size="xs" c="dimmed">
          Everything stays on this computer. Loanbook makes no network request.
        </Text>
        <RestoreButton variant="subtle" />
      </Group>
    </Stack>
  );
}
