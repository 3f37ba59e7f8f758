import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { SpeedUnit } from '../../../src-main/behaviour/conversion.ts';
import { json } from '../../api/client.ts';
import { failureOf, fieldErrors } from '../../api/refusal.ts';
import { NumberField } from '../../components/NumberField.tsx';
import { Section } from '../../components/Page.tsx';
import { behaviour } from '../api.ts';
import classes from '../behaviour.module.css';

const UNITS: { unit: SpeedUnit; label: string; decimals: number }[] = [
  { unit: 'monthly', label: 'Monthly rate', decimals: 4 },
  { unit: 'cpr', label: 'As a CPR', decimals: 3 },
  { unit: 'psa', label: 'As a multiple of PSA', decimals: 1 },
];

export function SpeedConverter() {
  const [given, setGiven] = useState<{ unit: SpeedUnit; speed?: number; age?: number }>({
    unit: 'psa',
    speed: 100,
    age: 30,
  });
  const { speed } = given;
  const { data, error } = useQuery({
    queryKey: ['speed conversion', given],
    queryFn: () => (speed === undefined ? null : json(behaviour.conversion.$post({ json: { ...given, speed } }))),
    placeholderData: keepPreviousData,
  });
  const errors = fieldErrors(failureOf(error)?.fields);
  return (
    <Section title="Convert a speed" description="Type any one of the three.">
      <div className={classes.fields}>
        {UNITS.map(({ unit, label, decimals }) => (
          <NumberField
            key={unit}
            label={label}
            unit="%"
            value={unit === given.unit ? speed : data ? Number(data[unit].toFixed(decimals)) : undefined}
            error={unit === given.unit && errors.get('speed')}
            onChange={(typed) => setGiven({ ...given, unit, speed: typed })}
          />
        ))}
        <NumberField
          label="At an age of"
          unit="months"
          placeholder="30"
          value={given.age}
          error={errors.get('age')}
          onChange={(age) => setGiven({ ...given, age })}
        />
      </div>
    </Section>
  );
}
