import { Tooltip, UnstyledButton } from '@mantine/core';
import { IconArrowDown, IconArrowUp } from '@tabler/icons-react';
import type { Virtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, type ReactNode, type RefObject, useState } from 'react';
import classes from './book.module.css';
import type { GridColumn } from './columns.ts';
import { ROW_HEIGHT } from './use-rows-in-view.ts';
import { type BookView, nextSort } from './view.ts';

export type Heading = Pick<GridColumn, 'name' | 'label' | 'unit' | 'explanation' | 'kind' | 'width'>;

interface VirtualTableProps {
  label: string;
  headings: readonly Heading[];
  frame: RefObject<HTMLDivElement | null>;
  rows: Virtualizer<HTMLDivElement, Element>;
  /** The row's cells. Undefined while it is being read. */
  cells(index: number): ReactNode;
  onOpen(index: number): void;
  sort: BookView['sort'];
  onSort(sort: BookView['sort']): void;
  /** Rows that stay in view under the others. */
  footer?: ReactNode;
}

function SortHeading({ heading, sort, onSort }: { heading: Heading } & Pick<VirtualTableProps, 'sort' | 'onSort'>) {
  const { name, label, unit, explanation, kind } = heading;
  const order = sort?.column === name ? (sort.descending ? 'descending' : 'ascending') : undefined;
  const Arrow = order === 'descending' ? IconArrowDown : IconArrowUp;
  return (
    <th scope="col" aria-sort={order} data-figure={kind === 'number' || undefined}>
      <Tooltip label={explanation} disabled={!explanation}>
        <UnstyledButton onClick={() => onSort(nextSort(sort, name, kind === 'number'))}>
          <span>{label}</span>{' '}
          <small>
            {unit} {order && <Arrow size={12} stroke={2.5} aria-hidden />}
          </small>
        </UnstyledButton>
      </Tooltip>
    </th>
  );
}

/** Draws only the rows in view. It is one tab stop: arrow keys move through the rows, and Enter opens one. */
export function VirtualTable({ label, headings, frame, rows, cells, onOpen, sort, onSort, footer }: VirtualTableProps) {
  const [chosen, setChosen] = useState(0);
  const { count } = rows.options;
  const active = Math.min(chosen, count - 1);
  const items = rows.getVirtualItems();
  const [first, last] = [items.at(0)?.index ?? 0, items.at(-1)?.index ?? -1];
  const rowId = (index: number) => `${label}-row-${index}`;

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.target !== event.currentTarget || event.altKey) return;
    if (event.key === 'Enter') return onOpen(active);
    const page = Math.max(Math.floor((rows.scrollRect?.height ?? 0) / ROW_HEIGHT) - 3, 1);
    const moves = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: count, Home: -count };
    if (!Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    const index = Math.min(Math.max(active + moves[event.key as keyof typeof moves], 0), count - 1);
    setChosen(index);
    rows.scrollToIndex(index);
  };

  return (
    <div ref={frame} className={classes.frame}>
      <table
        className={classes.grid}
        style={{ minWidth: headings.reduce((sum, { width }) => sum + width, 0) }}
        role="grid"
        aria-label={label}
        aria-rowcount={count + 1}
        aria-activedescendant={active >= first && active <= last ? rowId(active) : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <colgroup>
          {headings.map(({ name, width }) => (
            <col key={name} style={{ width }} />
          ))}
        </colgroup>
        <thead>
          <tr aria-rowindex={1}>
            {headings.map((heading) => (
              <SortHeading key={heading.name} heading={heading} sort={sort} onSort={onSort} />
            ))}
          </tr>
        </thead>
        <tbody>
          <tr aria-hidden style={{ height: first * ROW_HEIGHT }} />
          {items.map(({ index }) => (
            <tr
              key={index}
              id={rowId(index)}
              aria-rowindex={index + 2}
              data-active={index === active || undefined}
              style={{ height: ROW_HEIGHT }}
              onClick={() => getSelection()?.isCollapsed !== false && onOpen(index)}
            >
              {cells(index) ?? <td colSpan={headings.length}>…</td>}
            </tr>
          ))}
          <tr aria-hidden style={{ height: (count - 1 - last) * ROW_HEIGHT }} />
        </tbody>
        {footer && <tfoot>{footer}</tfoot>}
      </table>
    </div>
  );
}
