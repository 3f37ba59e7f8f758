import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef } from 'react';

export const ROW_HEIGHT = 28;
const HEADING_HEIGHT = 40;

/** Where the user had scrolled to, so that coming back from a loan finds the same rows. */
let lastPlace = { list: '', offset: 0 };

/** `list` names what is being scrolled through. Another list starts at its top. */
export function useRowsInView(list: string, count: number, footerRows: number) {
  const frame = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- no compiler memoises this code
  const rows = useVirtualizer({
    count,
    getScrollElement: () => frame.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 12,
    paddingStart: HEADING_HEIGHT,
    paddingEnd: footerRows * ROW_HEIGHT,
    scrollPaddingStart: HEADING_HEIGHT,
    scrollPaddingEnd: footerRows * ROW_HEIGHT,
    useFlushSync: false,
    initialOffset: lastPlace.list === list ? lastPlace.offset : 0,
    onChange: ({ scrollOffset }) => void (lastPlace.offset = scrollOffset ?? 0),
  });
  useEffect(() => {
    if (lastPlace.list === list) return;
    lastPlace = { list, offset: 0 };
    frame.current?.scrollTo({ top: 0 });
  }, [list]);
  return { frame, rows };
}
