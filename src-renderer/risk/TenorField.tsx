import { TextInput, type TextInputProps } from '@mantine/core';

interface TenorFieldProps extends Omit<TextInputProps, 'value' | 'onChange'> {
  value: string | undefined;
  /** Undefined when the field is empty. */
  onChange(value: string | undefined): void;
}

export function TenorField({ value, onChange, ...props }: TenorFieldProps) {
  return (
    <TextInput
      autoComplete="off"
      {...props}
      value={value ?? ''}
      onChange={({ currentTarget }) => onChange(currentTarget.value.trim().toUpperCase() || undefined)}
    />
  );
}
