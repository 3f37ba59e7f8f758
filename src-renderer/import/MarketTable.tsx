import type { MarketPreview } from '../../src-main/imports/markets.ts';
import { type Column, FigureTable } from '../components/FigureTable.tsx';
import { formatDate, formatNumber } from '../components/format.ts';
import classes from './import.module.css';

const HEIGHT = 'max(160px, 100vh - 520px)';
const DAYS_IN: Record<string, number> = { D: 1, W: 7, M: 365 / 12, Y: 365 };

function inOrder(tenors: string[]): string[] {
  const days = (tenor: string): number => parseFloat(tenor) * DAYS_IN[tenor.slice(-1)];
  return [...new Set(tenors)].sort((a, b) => days(a) - days(b));
}

type Of<Kind> = { preview: Extract<MarketPreview, { kind: Kind }> };

function CurveTable({ preview: { curve, pillars } }: Of<'curve'>) {
  const inPercent = curve.kind !== 'discount';
  return (
    <FigureTable
      label="Quotes as read"
      maxHeight={HEIGHT}
      rows={pillars}
      columns={[
        { heading: 'Tenor', cell: ({ tenor }) => tenor, text: true },
        { heading: 'Date', cell: ({ date }) => formatDate(date) },
        { heading: inPercent ? 'Quote (%)' : 'Quote', cell: ({ quote }) => formatNumber(quote, inPercent ? 4 : 6) },
        { heading: 'Continuous zero (%)', cell: ({ zero }) => formatNumber(zero, 4) },
        { heading: 'Discount factor', cell: ({ discount }) => formatNumber(discount, 6) },
      ]}
    />
  );
}

function CdsTable({ preview: { curves } }: Of<'cds'>) {
  const tenors = inOrder(curves.flatMap(({ quotes }) => quotes.map(({ tenor }) => tenor)));
  const spreads = tenors.map((tenor): Column<(typeof curves)[number]> => ({
    heading: `${tenor} (bp)`,
    cell: ({ quotes }) => {
      const { spreadBp, upfront } = quotes.find((quote) => quote.tenor === tenor) ?? {};
      return formatNumber(spreadBp, 1) + (upfront === undefined ? '' : ` and ${formatNumber(upfront)}% upfront`);
    },
  }));
  return (
    <FigureTable
      label="Spreads as read"
      maxHeight={HEIGHT}
      rows={curves}
      columns={[
        { heading: 'Name', cell: ({ name }) => name, text: true },
        { heading: 'Recovery (%)', cell: ({ recovery }) => formatNumber(recovery, 1) },
        ...spreads,
      ]}
    />
  );
}

function VolTable({ preview: { vols } }: Of<'vols'>) {
  const [unit, scale] = vols.type === 'normal' ? ['bp', 100] : ['%', 1];
  const byPlace = new Map(vols.quotes.map(({ expiry, term, vol }) => [`${expiry} ${term}`, vol * scale]));
  const terms = inOrder(vols.quotes.map(({ term }) => term)).map((term): Column<string> => ({
    heading: `${term} (${unit})`,
    cell: (expiry) => formatNumber(byPlace.get(`${expiry} ${term}`), 1),
  }));
  return (
    <FigureTable
      label="Volatilities as read"
      maxHeight={HEIGHT}
      rows={inOrder(vols.quotes.map(({ expiry }) => expiry))}
      columns={[{ heading: 'Expiry \\ term', cell: (expiry) => expiry, text: true }, ...terms]}
    />
  );
}

/** Market data as it was understood. */
export function MarketTable({ preview }: { preview: MarketPreview }) {
  return (
    <div className={classes.wide}>
      {preview.kind === 'curve' && <CurveTable preview={preview} />}
      {preview.kind === 'cds' && <CdsTable preview={preview} />}
      {preview.kind === 'vols' && <VolTable preview={preview} />}
    </div>
  );
}
