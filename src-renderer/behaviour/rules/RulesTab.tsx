import { Stack } from '@mantine/core';
import type { Segments } from '../api.ts';
import classes from '../behaviour.module.css';
import { SegmentRules } from './SegmentRules.tsx';
import { SimulationSettings } from './SimulationSettings.tsx';
import { SpeedConverter } from './SpeedConverter.tsx';

export function RulesTab(book: Segments) {
  return (
    <div className={classes.beside}>
      <Stack gap="sm">
        <SegmentRules {...book} />
        <SpeedConverter />
      </Stack>
      <SimulationSettings pathCounts={book.pathCounts} />
    </div>
  );
}
