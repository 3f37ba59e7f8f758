import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './components.module.css';
import type { Figure } from './format.ts';
import { Explained } from './MeasureLabel.tsx';
import { headingOf, type MeasureName, MEASURES } from './measures.ts';

interface StatProps {
  label: string;
  value: ReactNode;
  explanation?: string;
  /** A small line under the figure. */
  note?: ReactNode;
}

/** A headline figure. */
export function Stat({ label, value, explanation, note }: StatProps) {
  return (
    <div className={classes.stat} role="group" aria-label={label}>
      <Text size="xs" c="dimmed">
        <Explained explanation={explanation}>{label}</Explained>
      </Text>
      <div className={classes.statFigure} data-figure>
        {value}
      </div>
      {note && (
        <Text size="xs" c="dimmed">
          {note}
        </Text>
      )}
    </div>
  );
}

export function MeasureStat(props: { measure: MeasureName; value: Figure; currency?: string; note?: ReactNode }) {
  const measure = MEASURES[props.measure];
  return (
    <Stat
      label={headingOf(measure, props.currency)}
      value={measure.format(props.value)}
      explanation={measure.explanation}
      note={props.note}
    />
  );
}

export function StatRow({ children }: { children: ReactNode }) {
  return <div className={classes.stats}>{children}</div>;
}
