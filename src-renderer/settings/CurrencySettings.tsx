import { NativeSelect, SimpleGrid } from '@mantine/core';
import { NumberField } from '../components/NumberField.tsx';
import { Section } from '../components/Page.tsx';
import type { SettingsForm } from './form.ts';

export function CurrencySettings({ settings, onChange, errors, currencies }: SettingsForm & { currencies: string[] }) {
  const { reportingCurrency, fx } = settings;
  const foreign = [...new Set([...currencies, ...Object.keys(fx)])].filter((code) => code !== reportingCurrency);
  const setRate = (currency: string, rate: number | undefined) => {
    const others = Object.fromEntries(Object.entries(fx).filter(([code]) => code !== currency));
    onChange({ fx: rate === undefined ? others : { ...others, [currency]: rate } });
  };
  return (
    <Section title="Currencies" description="Currencies are added together only at the rates that you give here.">
      <SimpleGrid cols={3}>
        <NativeSelect
          label="Reporting currency"
          value={reportingCurrency ?? ''}
          error={errors.get('reportingCurrency')}
          data={[
            { value: '', label: 'None: total apart' },
            ...new Set([
              ...currencies,
              ...(reportingCurrency ? [reportingCurrency] : []),
              ...Intl.supportedValuesOf('currency'),
            ]),
          ]}
          // Rates into one currency say nothing about another.
          onChange={({ currentTarget }) => onChange({ reportingCurrency: currentTarget.value || undefined, fx: {} })}
        />
        {reportingCurrency &&
          foreign.map((currency) => (
            <NumberField
              key={currency}
              label={`${reportingCurrency} for 1 ${currency}`}
              value={fx[currency]}
              error={errors.get(`fx.${currency}`)}
              onChange={(rate) => setRate(currency, rate)}
            />
          ))}
      </SimpleGrid>
    </Section>
  );
}
