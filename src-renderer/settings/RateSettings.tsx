import { NativeSelect, SimpleGrid } from '@mantine/core';
import type { PortfolioSettings } from '../../src-main/book/settings.ts';
import { NumberField } from '../components/NumberField.tsx';
import { Section } from '../components/Page.tsx';
import { CHOICE_NAMES, optionsOf } from '../components/terms.ts';
import { type SettingsForm, withDefault } from './form.ts';

const DRIVERS: Record<PortfolioSettings['model'], { label: string; meaning: string }> = {
  auto: {
    label: 'By the kind of loan',
    meaning: 'The default: rates for fixed loans, credit for floaters, both for floaters with a floor or cap.',
  },
  rates: { label: 'Rates', meaning: 'Every borrower refinances when market rates fall.' },
  credit: { label: 'Credit', meaning: 'Every borrower refinances when its credit improves.' },
  joint: { label: 'Rates and credit', meaning: 'Both move together for every loan. This is the slowest model.' },
};

export function RateSettings({ settings, defaults, onChange, errors }: SettingsForm) {
  const hullWhite = (field: 'meanReversion' | 'volBp', meaning: string) => ({
    ...withDefault(meaning, defaults[field]),
    value: settings[field],
    error: errors.get(field),
    onChange: (figure?: number) => onChange({ [field]: figure }),
  });
  const lattice = (field: keyof PortfolioSettings['lattice'], meaning: string) => ({
    ...withDefault(meaning, defaults.lattice[field]),
    value: settings.lattice[field],
    error: errors.get(`lattice.${field}`),
    onChange: (figure?: number) => onChange({ lattice: { ...settings.lattice, [field]: figure } }),
  });
  return (
    <>
      <Section title="Model">
        <SimpleGrid cols={2}>
          <NativeSelect
            label="What drives prepayment"
            description={DRIVERS[settings.model].meaning}
            data={Object.entries(DRIVERS).map(([value, { label }]) => ({ value, label }))}
            value={settings.model}
            onChange={({ currentTarget }) => onChange({ model: currentTarget.value as PortfolioSettings['model'] })}
          />
          <NativeSelect
            label="Rate model"
            description={`A loan may name its own. Default ${CHOICE_NAMES.rate_model[defaults.rateModel]}.`}
            data={optionsOf(CHOICE_NAMES.rate_model)}
            value={settings.rateModel}
            onChange={({ currentTarget }) =>
              onChange({ rateModel: currentTarget.value as PortfolioSettings['rateModel'] })
            }
          />
        </SimpleGrid>
      </Section>
      <Section title="Hull-White" description="Risk and hedge can calibrate these to swaption volatilities.">
        <SimpleGrid cols={2}>
          <NumberField label="Mean reversion" unit="a year" {...hullWhite('meanReversion', 'Of the short rate.')} />
          <NumberField
            label="Rate volatility"
            unit="bp"
            {...hullWhite('volBp', 'Normal, over a year. The normal lattice uses it too.')}
          />
        </SimpleGrid>
      </Section>
      <Section title="Lattice" description="For loans valued on a binomial lattice (Sherris, 1994).">
        <SimpleGrid cols={3}>
          <NumberField label="Steps a year" {...lattice('stepsPerYear', 'More is slower.')} />
          <NumberField label="Lognormal volatility" unit="%" {...lattice('lognormalVol', 'Over a year.')} />
          <NumberField label="Lognormal shift" unit="%" {...lattice('shift', 'Allows rates below zero.')} />
        </SimpleGrid>
      </Section>
    </>
  );
}
