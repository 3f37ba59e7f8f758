import { Tooltip } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './components.module.css';
import { headingOf, type MeasureName, MEASURES } from './measures.ts';

/** A term whose explanation appears on hover and on focus. */
export function Explained({ explanation, children }: { explanation?: string; children: ReactNode }) {
  if (!explanation) return children;
  return (
    <Tooltip label={explanation}>
      <span className={classes.explained} tabIndex={0}>
        {children}
      </span>
    </Tooltip>
  );
}

export function MeasureLabel({ measure, currency }: { measure: MeasureName; currency?: string }) {
  return <Explained explanation={MEASURES[measure].explanation}>{headingOf(MEASURES[measure], currency)}</Explained>;
}
