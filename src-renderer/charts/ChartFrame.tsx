import type { ReactNode } from 'react';
import type { ChartProps } from './chart-style.ts';

/** Chart.js sizes a canvas to its parent, which must be positioned and able to shrink. */
export function ChartFrame({ height = 240, children }: Pick<ChartProps, 'height'> & { children: ReactNode }) {
  const size = height === 'fill' ? { flex: '1 1 0', minHeight: 0 } : { height };
  return <div style={{ position: 'relative', minWidth: 0, overflow: 'hidden', ...size }}>{children}</div>;
}
