import { TextInput, type TextInputProps } from '@mantine/core';

/** Stands for a date that is half typed or impossible, so that it is refused and not dropped. */
const NO_SUCH_DATE = '0000-00-00';

interface DateFieldProps extends Omit<TextInputProps, 'value' | 'onChange' | 'defaultValue'> {
  /** An ISO date. The browser shows it in the user's own order. */
  value: string | undefined;
  onChange(value: string | undefined): void;
}

export function DateField({ value, onChange, error, onBlur, ...props }: DateFieldProps) {
  const wrong = value === NO_SUCH_DATE;
  // The browser reports no change between an empty field and a wrong one.
  const check = ({ validity }: HTMLInputElement) => {
    if (validity.badInput !== wrong) onChange(validity.badInput ? NO_SUCH_DATE : undefined);
  };
  return (
    <TextInput
      type="date"
      max="2999-12-31"
      {...props}
      value={wrong ? '' : (value ?? '')}
      error={wrong ? 'There is no such date' : error}
      onChange={({ currentTarget }) => onChange(currentTarget.value || undefined)}
      onKeyDown={({ currentTarget, key, ctrlKey, metaKey }) => {
        if (key === 'Enter' || ctrlKey || metaKey) check(currentTarget);
      }}
      onBlur={(event) => {
        check(event.currentTarget);
        onBlur?.(event);
      }}
    />
  );
}
