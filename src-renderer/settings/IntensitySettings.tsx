import { NativeSelect, SimpleGrid, Stack } from '@mantine/core';
import type { PortfolioSettings } from '../../src-main/book/settings.ts';
import { writeNumber } from '../components/number-text.ts';
import { NumberField } from '../components/NumberField.tsx';
import { Section } from '../components/Page.tsx';
import { RowList } from '../components/RowList.tsx';
import { type SettingsForm, withDefault } from './form.ts';

type Parameter = keyof PortfolioSettings['intensity'];

const PARAMETERS: [Parameter, string][] = [
  ['meanReversion', 'Mean reversion'],
  ['volatility', 'Volatility'],
  ['longRunBp', 'Long run (bp)'],
  ['initialBp', 'Today (bp)'],
];

export function IntensitySettings(props: SettingsForm & { creditCurves: string[] }) {
  const { settings, defaults, onChange, errors, creditCurves } = props;
  const intensity = (field: Parameter) => ({
    value: settings.intensity[field],
    error: errors.get(`intensity.${field}`),
    onChange: (figure?: number) => onChange({ intensity: { ...settings.intensity, [field]: figure } }),
  });
  const rows = Object.entries(settings.intensityByCurve).map(([curve, parameters]) => ({ curve, ...parameters }));
  const free = creditCurves.filter((name) => !Object.hasOwn(settings.intensityByCurve, name));
  return (
    <Section
      title="Default intensity"
      description="For the credit and joint models: a CIR process, shifted to reprice the borrower’s curve."
    >
      <Stack gap="sm">
        <SimpleGrid cols={3}>
          <NumberField
            label="Intensity reversion"
            unit="a year"
            {...intensity('meanReversion')}
            {...withDefault('To its long-run level.', defaults.intensity.meanReversion)}
          />
          <NumberField
            label="Intensity volatility"
            {...intensity('volatility')}
            {...withDefault('Square-root.', defaults.intensity.volatility)}
          />
          <NumberField
            label="Correlation with rates"
            {...withDefault('Joint model.', defaults.correlation)}
            value={settings.correlation}
            error={errors.get('correlation')}
            onChange={(correlation) => onChange({ correlation })}
          />
          <NumberField
            label="Long-run intensity"
            unit="bp"
            {...intensity('longRunBp')}
            description="By default the curve’s mean hazard over five years."
          />
          <NumberField
            label="Intensity today"
            unit="bp"
            {...intensity('initialBp')}
            description="By default the long-run level."
          />
        </SimpleGrid>
        <RowList
          noun="parameters for a curve"
          headings={['Credit curve', ...PARAMETERS.map(([, name]) => name)]}
          rows={rows}
          newRow={free.length > 0 ? () => ({ curve: free[0], ...settings.intensity }) : undefined}
          onChange={(rows) =>
            onChange({ intensityByCurve: Object.fromEntries(rows.map(({ curve, ...rest }) => [curve, rest])) })
          }
          fields={(row, change, index) => (
            <>
              <NativeSelect
                aria-label={`Credit curve ${index + 1}`}
                data={[row.curve, ...free]}
                value={row.curve}
                onChange={({ currentTarget }) => change({ curve: currentTarget.value })}
              />
              {PARAMETERS.map(([field, name]) => (
                <NumberField
                  key={field}
                  aria-label={`${name} for ${row.curve}`}
                  placeholder={writeNumber(defaults.intensity[field])}
                  value={row[field]}
                  error={errors.get(`intensityByCurve.${row.curve}.${field}`)}
                  onChange={(figure) => change({ [field]: figure })}
                />
              ))}
            </>
          )}
        />
      </Stack>
    </Section>
  );
}
