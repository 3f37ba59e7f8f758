import { ActionIcon, Group, VisuallyHidden } from '@mantine/core';
import { IconPencil, IconX } from '@tabler/icons-react';
import type { PricedTrade } from '../../../src-main/risk/results.ts';
import type { Trade } from '../../../src-main/risk/trade.ts';
import { type Column, FigureTable } from '../../components/FigureTable.tsx';
import { formatAmount, formatDate, formatNumber } from '../../components/format.ts';
import { formatFor, MEASURES } from '../../components/measures.ts';
import { KIND_NAMES } from './words.ts';

/** A trade is listed before it is priced, and even if it cannot be, so that it can be mended. */
type Row = Trade & Partial<PricedTrade>;

interface TradesProps {
  trades: Row[];
  onEdit(index: number): void;
  onRemove(index: number): void;
}

export function Trades({ trades, onEdit, onRemove }: TradesProps) {
  const isMixed = trades.some(({ currency }) => currency !== trades[0].currency);
  const unit = isMixed ? 'ccy' : trades.at(0)?.currency;
  const format = formatFor('dv01', Math.max(...trades.map(({ notional }) => notional)));
  const controls = (_: Row, index: number) => (
    <Group gap={2} justify="flex-end" wrap="nowrap" my={-3}>
      <ActionIcon size={24} aria-label={`Edit trade ${index + 1}`} onClick={() => onEdit(index)}>
        <IconPencil size={14} />
      </ActionIcon>
      <ActionIcon size={24} aria-label={`Remove trade ${index + 1}`} onClick={() => onRemove(index)}>
        <IconX size={14} />
      </ActionIcon>
    </Group>
  );
  const currency: Column<Row> = { heading: 'Currency', text: true, cell: (trade) => trade.currency };
  return (
    <FigureTable<Row>
      label="Trades"
      empty="This hedge has no trades."
      rows={trades}
      columns={[
        { heading: 'Side', text: true, cell: ({ action, side }) => action ?? side },
        { heading: 'Instrument', text: true, cell: ({ description, kind }) => description ?? KIND_NAMES[kind] },
        ...(isMixed ? [currency] : []),
        { heading: `Notional (${unit})`, cell: ({ notional }) => formatAmount(notional) },
        { heading: 'Rate (%)', cell: ({ rate }) => formatNumber(rate, 4) },
        { heading: 'End', cell: ({ end }) => formatDate(end) },
        {
          heading: `Premium (${unit})`,
          explanation: 'What the trade costs today, at mid, which is its value. Negative: it is received.',
          cell: ({ premium }) => formatAmount(premium),
        },
        ...(['dv01', 'vega'] as const).map((measure) => ({
          heading: `${MEASURES[measure].label} (${unit}/bp)`,
          explanation: MEASURES[measure].explanation,
          cell: (trade: Row) => format(trade[measure]),
        })),
        { heading: <VisuallyHidden>Actions</VisuallyHidden>, width: 64, cell: controls },
      ]}
    />
  );
}
