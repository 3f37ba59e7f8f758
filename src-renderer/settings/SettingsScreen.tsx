import { Anchor, Button, SimpleGrid, Stack, Text } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { Link } from 'wouter';
import type { PortfolioSettings } from '../../src-main/book/settings.ts';
import { usePortfolio, usePortfolioFacts, useSavePortfolio } from '../api/portfolio.ts';
import { failureOf, fieldErrors } from '../api/refusal.ts';
import { notifyDone } from '../components/notify.ts';
import { Page } from '../components/Page.tsx';
import { ErrorState, Loaded } from '../components/states.tsx';
import { useDraft } from '../components/use-draft.ts';
import { Backup } from './Backup.tsx';
import { CurrencySettings } from './CurrencySettings.tsx';
import { IntensitySettings } from './IntensitySettings.tsx';
import { LiquiditySettings } from './LiquiditySettings.tsx';
import { RateSettings } from './RateSettings.tsx';

export function SettingsScreen() {
  const portfolio = usePortfolio();
  const facts = usePortfolioFacts();
  const save = useSavePortfolio();
  const { draft, dirty, change, discard } = useDraft(`settings ${portfolio.id}`, portfolio.settings);
  const errors = fieldErrors(failureOf(save.error)?.fields, 'settings.');
  const onChange = (patch: Partial<PortfolioSettings>) => {
    change(patch);
    save.reset();
  };
  const forget = () => {
    discard();
    save.reset();
  };
  const submit = () => {
    const onSuccess = () => {
      discard();
      notifyDone('Settings saved.');
    };
    if (dirty) save.mutate({ settings: draft }, { onSuccess });
  };
  useHotkeys([['mod+S', submit]], []);
  return (
    <Page
      title="Settings"
      description={
        <>
          The models and parameters of this portfolio. Who prepays is set on{' '}
          <Anchor component={Link} href="/prepayment" inherit underline="always">
            Prepayment
          </Anchor>
          .
        </>
      }
      actions={
        <>
          {dirty && (
            <Text size="xs" c={errors.size > 0 ? 'red' : 'dimmed'} role="status">
              {errors.size > 0 ? 'Not saved: mend the marked fields' : 'Unsaved changes'}
            </Text>
          )}
          <Button variant="default" disabled={!dirty} onClick={forget}>
            Discard
          </Button>
          <Button disabled={!dirty} loading={save.isPending} onClick={submit}>
            Save settings
          </Button>
        </>
      }
    >
      {errors.size === 0 && <ErrorState error={save.error} />}
      <Loaded query={facts}>
        {({ defaults, loanCurrencies, creditCurves }) => {
          const form = { settings: draft, defaults, onChange, errors };
          return (
            <SimpleGrid cols={2} spacing="sm">
              <Stack gap="sm">
                <RateSettings {...form} />
                <CurrencySettings {...form} currencies={loanCurrencies} />
              </Stack>
              <Stack gap="sm">
                <IntensitySettings {...form} creditCurves={creditCurves} />
                <LiquiditySettings {...form} />
                <Backup />
              </Stack>
            </SimpleGrid>
          );
        }}
      </Loaded>
    </Page>
  );
}
