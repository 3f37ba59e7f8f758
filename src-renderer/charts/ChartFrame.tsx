import type { ReactNode } from 'react';

/** Chart.js sizes a canvas to its parent, which must be positioned and able to shrink. */
export function ChartFrame({ height = 240, children }: { height?: number; children: ReactNode }) {
  return <div style={{ position: 'relative', height, minWidth: 0, overflow: 'hidden' }}>{children}</div>;
}
