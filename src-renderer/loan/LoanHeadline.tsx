import { Group, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { LoanResult } from '../../src-main/store/grid.ts';
import { formatAmount, formatBp, formatNumber } from '../components/format.ts';
import { figureOf } from '../components/measures.ts';
import { Section } from '../components/Page.tsx';
import { MeasureStat, StatRow } from '../components/Stat.tsx';

const HALF_A_DAY = 0.5 / 365;

function noticesOf({ expectedLife = Infinity, notices = [] }: LoanResult): string[] {
  return [
    ...(expectedLife < HALF_A_DAY
      ? ['The borrower does best to prepay today, so the value is what it would pay.']
      : []),
    ...notices,
  ];
}

export function LoanHeadline({ result, currency }: { result: LoanResult; currency: string }) {
  const { standardErrors } = result;
  const stat = (measure: Parameters<typeof figureOf>[1], note?: string) => (
    <MeasureStat measure={measure} value={figureOf(result, measure)} currency={currency} note={note} />
  );
  return (
    <Section aria-label="Valuation" py="xs">
      <StatRow>
        {stat(
          'value',
          standardErrors
            ? `± ${formatAmount(standardErrors.value)} standard error`
            : `${formatNumber(figureOf(result, 'cleanPrice'), 3)} clean`,
        )}
        {stat('optionValue', `${formatBp(figureOf(result, 'optionBp'))} of balance`)}
        {stat('creditLoss', `${formatBp((1e4 * result.creditLoss) / result.balance)} of balance`)}
        {stat('dv01')}
        {stat('duration', `${formatNumber(result.expectedLife)} years’ life`)}
        {result.oasBp !== undefined && stat('oas')}
      </StatRow>
      {noticesOf(result).map((notice) => (
        <Group key={notice} gap={6} mt={4} c="yellow" wrap="nowrap" align="flex-start">
          <IconAlertTriangle size={14} style={{ flex: 'none', marginTop: 2 }} aria-hidden />
          <Text size="xs">{notice}</Text>
        </Group>
      ))}
    </Section>
  );
}
