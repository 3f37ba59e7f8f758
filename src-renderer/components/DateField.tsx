import { TextInput, type TextInputProps } from '@mantine/core';
import { useState } from 'react';

interface DateFieldProps extends Omit<TextInputProps, 'value' | 'onChange' | 'defaultValue'> {
  /** An ISO date. The browser shows it in the user's own order. */
  value: string | undefined;
  onChange(value: string | undefined): void;
}

export function DateField({ value, onChange, error, onBlur, ...props }: DateFieldProps) {
  const [unfinished, setUnfinished] = useState(false);
  return (
    <TextInput
      type="date"
      max="2999-12-31"
      {...props}
      value={value ?? ''}
      error={unfinished && !value ? 'There is no such date' : error}
      onChange={({ currentTarget }) => onChange(currentTarget.value || undefined)}
      onBlur={(event) => {
        setUnfinished(event.currentTarget.validity.badInput);
        onBlur?.(event);
      }}
    />
  );
}
