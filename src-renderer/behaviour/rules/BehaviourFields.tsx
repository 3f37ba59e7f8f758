import { Checkbox, SimpleGrid } from '@mantine/core';
import type { BehaviouralRecord } from '../../../src-main/book/prepayment-settings.ts';
import { NumberField } from '../../components/NumberField.tsx';
import classes from '../behaviour.module.css';
import { type FieldsOf, figureField } from './SpeedFields.tsx';

const monthName = new Intl.DateTimeFormat(undefined, { month: 'short', timeZone: 'UTC' });
const MONTHS = Array.from({ length: 12 }, (_, month) => monthName.format(Date.UTC(2001, month)));

/** How strongly borrowers respond to an incentive: with the base speed, this is what a history fits. */
export function ResponseFields(form: FieldsOf<BehaviouralRecord>) {
  return (
    <div className={classes.fields}>
      <NumberField
        label="Rate sensitivity, b"
        description="Speed is eᵇ times the base at the burnout point."
        {...figureField(form, 'b')}
      />
      <NumberField
        label="Threshold"
        unit="bp"
        description="The incentive at which refinancing starts."
        {...figureField(form, 'thresholdBp')}
      />
      <NumberField
        label="Burnout point"
        unit="bp"
        description="The incentive by which all who would go have gone."
        {...figureField(form, 'burnoutBp')}
      />
    </div>
  );
}

/** The parts of a behavioural rule that a fit holds as they are. */
export function HeldFields(form: FieldsOf<BehaviouralRecord>) {
  const { value, onChange, errorAt } = form;
  const { seasonality, newLowOnly } = value;
  return (
    <>
      <div className={classes.fields}>
        <NumberField
          label="Market rate’s term"
          unit="years"
          description="Of the zero rate that borrowers watch."
          {...figureField(form, 'refinancingYears')}
        />
        <NumberField
          label="Market spread"
          unit="bp"
          description="Of new loans, over that zero rate."
          {...figureField(form, 'refinancingSpreadBp')}
        />
        <NumberField
          label="Averaged over"
          unit="months"
          description="The incentive is the loan’s rate less this average."
          {...figureField(form, 'averageMonths')}
        />
        <NumberField
          label="Slow-down"
          description="The power of actual over scheduled balance; 0 is none."
          {...figureField(form, 'slowdown')}
        />
        {newLowOnly && (
          <NumberField
            label="Lowest average so far"
            unit="%"
            placeholder="Today’s"
            description="The low that a new one must beat."
            {...figureField(form, 'pastLow')}
          />
        )}
      </div>
      <Checkbox
        label="Borrowers refinance only while the average is at a new low"
        checked={newLowOnly}
        onChange={() => onChange({ ...value, newLowOnly: !newLowOnly, pastLow: undefined })}
      />
      <Checkbox
        label="Speed varies with the season"
        checked={seasonality !== undefined}
        onChange={() => onChange({ ...value, seasonality: seasonality ? undefined : MONTHS.map(() => 100) })}
      />
      {seasonality && (
        <SimpleGrid cols={6} spacing={6}>
          {MONTHS.map((name, month) => (
            <NumberField
              key={name}
              label={name}
              unit="%"
              value={seasonality[month]}
              error={errorAt(`seasonality.${month}`)}
              onChange={(share) => onChange({ ...value, seasonality: seasonality.with(month, share as number) })}
            />
          ))}
        </SimpleGrid>
      )}
    </>
  );
}
