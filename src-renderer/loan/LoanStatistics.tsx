import { SimpleGrid, Stack } from '@mantine/core';
import type { LoanResult } from '../../src-main/store/grid.ts';
import { type Column, FigureTable } from '../components/FigureTable.tsx';
import { DASH, type Figure } from '../components/format.ts';
import { MeasureLabel } from '../components/MeasureLabel.tsx';
import { figureOf, formatFor, type MeasureName } from '../components/measures.ts';
import { Section } from '../components/Page.tsx';

const OPTION_SIGN =
  'Of the borrower’s option, which the lender has sold. A gain on the option is a loss to the lender.';

const VALUES = [
  'balance',
  'accrued',
  'riskFreeValue',
  'creditLoss',
  'straightValue',
  'optionValue',
  'value',
  'cleanPrice',
  'optionBp',
  'oas',
  'expectedLife',
] as const;
const RISKS = [
  'dv01',
  'duration',
  'convexity',
  'vega',
  'theta',
  'cs01',
  'jumpToDefault',
  'creditVega',
  'fundingDv01',
  'delta',
  'gamma',
] as const;

export function LoanStatistics({ result, currency }: { result: LoanResult; currency: string }) {
  const { option, standardErrors, keyRateDv01, cs01ByTenor = {}, optionCs01ByTenor = {} } = result;
  const names: Column<MeasureName> = {
    heading: 'Measure',
    text: true,
    cell: (name) => <MeasureLabel measure={name} currency={currency} />,
  };
  const figures = <Name extends MeasureName>(
    heading: string,
    figure: (name: Name) => Figure,
    explanation?: string,
  ) => ({
    heading,
    explanation,
    cell: (name: Name) => formatFor(name, result.balance)(figure(name)),
  });
  type Risk = (typeof RISKS)[number];
  const ofLoan = (name: Risk, loan: Partial<Record<Exclude<Risk, 'delta' | 'gamma'>, Figure>>) =>
    name === 'delta' || name === 'gamma' ? undefined : loan[name];
  const formatSensitivity = formatFor('dv01', result.balance);
  const tenors = Object.keys(keyRateDv01 ?? {}) as (keyof NonNullable<typeof keyRateDv01>)[];
  const tenorColumn = { heading: 'Tenor', text: true, cell: (tenor: string) => tenor };
  return (
    <SimpleGrid cols={2} spacing="xs">
      <Stack gap="xs">
        <Section title="Value">
          <FigureTable<(typeof VALUES)[number]>
            label="Value"
            rows={VALUES}
            columns={[names, figures('Loan', (name) => figureOf(result, name))]}
          />
        </Section>
        <Section title={<MeasureLabel measure="keyRateDv01" currency={currency} />}>
          <FigureTable<(typeof tenors)[number]>
            label="Key-rate DV01"
            rows={tenors}
            columns={[
              tenorColumn,
              { heading: 'Loan', cell: (tenor) => formatSensitivity(keyRateDv01?.[tenor]) },
              {
                heading: 'Option',
                explanation: OPTION_SIGN,
                cell: (tenor) => formatSensitivity(option?.keyRateDv01[tenor]),
              },
            ]}
          />
        </Section>
      </Stack>
      <Stack gap="xs">
        <Section title="Risk">
          <FigureTable<Risk>
            label="Risk"
            rows={RISKS}
            columns={[
              names,
              figures('Loan', (name) => ofLoan(name, result)),
              ...(standardErrors
                ? [
                    figures<Risk>(
                      '±',
                      (name) => ofLoan(name, standardErrors),
                      'The standard error of the simulated figure.',
                    ),
                  ]
                : []),
              figures('Option', (name) => option?.[name], OPTION_SIGN),
            ]}
          />
        </Section>
        <Section title={<MeasureLabel measure="cs01" currency={currency} />}>
          <FigureTable<string>
            label="CS01 by tenor"
            rows={Object.keys(cs01ByTenor)}
            empty="This loan has no credit curve."
            columns={[
              tenorColumn,
              { heading: result.creditCurve ?? DASH, cell: (tenor) => formatSensitivity(cs01ByTenor[tenor]) },
              {
                heading: 'Option',
                explanation: OPTION_SIGN,
                cell: (tenor) => formatSensitivity(optionCs01ByTenor[tenor]),
              },
            ]}
          />
        </Section>
      </Stack>
    </SimpleGrid>
  );
}
