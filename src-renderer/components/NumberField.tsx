import { Text, TextInput, type TextInputProps } from '@mantine/core';
import { useState } from 'react';
import { readNumber, writeNumber } from './number-text.ts';

interface NumberFieldProps extends Omit<TextInputProps, 'value' | 'onChange' | 'defaultValue'> {
  value: number | undefined;
  /** Undefined when the field is empty. NaN when its text is not a number, so that it is refused and not dropped. */
  onChange(value: number | undefined): void;
  /** Shown inside the field, as `%` or `bp`. */
  unit?: string;
}

export function NumberField({ value, onChange, unit, error, onBlur, ...props }: NumberFieldProps) {
  const [typed, setTyped] = useState<string>();
  const text = typed !== undefined && Object.is(readNumber(typed), value) ? typed : writeNumber(value);
  return (
    <TextInput
      inputMode="decimal"
      autoComplete="off"
      styles={{ input: { textAlign: 'right' } }}
      rightSection={
        unit && (
          <Text size="xs" c="dimmed" span>
            {unit}
          </Text>
        )
      }
      rightSectionWidth={unit ? 18 + 7 * unit.length : undefined}
      rightSectionPointerEvents="none"
      {...props}
      value={text}
      error={Number.isNaN(value) ? `Write a number as ${writeNumber(1234.5)}` : error}
      onChange={({ currentTarget }) => {
        setTyped(currentTarget.value);
        onChange(readNumber(currentTarget.value));
      }}
      onBlur={(event) => {
        if (!Number.isNaN(value)) setTyped(undefined);
        onBlur?.(event);
      }}
    />
  );
}
