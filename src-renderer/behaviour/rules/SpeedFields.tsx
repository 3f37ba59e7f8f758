import type { SpeedRecord } from '../../../src-main/book/prepayment-settings.ts';
import { NumberField } from '../../components/NumberField.tsx';
import { RowList } from '../../components/RowList.tsx';

export interface FieldsOf<Value> {
  value: Value;
  onChange(value: Value): void;
  /** The fault of the field at a dotted path within the value. */
  errorAt(path: string): string | undefined;
}

/** The props of the number field for one of a value's figures. */
export function figureField<Value>({ value, onChange, errorAt }: FieldsOf<Value>, name: keyof Value & string) {
  return {
    value: value[name] as number | undefined,
    error: errorAt(name),
    onChange: (figure?: number) => onChange({ ...value, [name]: figure }),
  };
}

type Vector = Extract<SpeedRecord, { kind: 'vector' }>;

function Points({ value, onChange, errorAt }: FieldsOf<Vector>) {
  const last = value.points.at(-1);
  return (
    <RowList
      noun="point"
      headings={['Age (months)', 'CPR (%)']}
      rows={value.points}
      error={errorAt('points')}
      onChange={(points) => onChange({ ...value, points })}
      newRow={() => ({ age: (last?.age || 0) + 12, cpr: last?.cpr ?? 6 })}
      fields={(point, change, index) => {
        const row = { value: point, onChange: change, errorAt: (path: string) => errorAt(`points.${index}.${path}`) };
        return [
          <NumberField key="age" aria-label={`Age of point ${index + 1}`} {...figureField(row, 'age')} />,
          <NumberField key="cpr" aria-label={`CPR of point ${index + 1}`} {...figureField(row, 'cpr')} />,
        ];
      }}
    />
  );
}

export function SpeedFields({ value, ...form }: FieldsOf<SpeedRecord>) {
  switch (value.kind) {
    case 'cpr':
      return <NumberField label="CPR" unit="%" {...figureField<typeof value>({ ...form, value }, 'cpr')} />;
    case 'psa':
      return <NumberField label="PSA" unit="%" {...figureField<typeof value>({ ...form, value }, 'psa')} />;
    case 'vector':
      return <Points {...form} value={value} />;
    case 'log-logistic':
      return (
        <>
          <NumberField
            label="Run-off pace, g"
            description="Half prepay in 1/g months."
            {...figureField<typeof value>({ ...form, value }, 'g')}
          />
          <NumberField
            label="Shape by age, p"
            description="Above 1, speed first rises."
            {...figureField<typeof value>({ ...form, value }, 'p')}
          />
        </>
      );
  }
}
