import { Select, TextInput, type TextInputProps } from '@mantine/core';
import { useState } from 'react';
import type { FileAnswers } from '../../src-main/files/answers.ts';
import { DateField } from '../components/DateField.tsx';
import { optionsOf } from '../components/terms.ts';
import type { Answering } from './api.ts';

/** Each answer's label, and the names of its choices. */
const CHOICES = {
  dateOrder: ['Date order', { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' }],
  rateUnit: ['Rate unit', { percent: 'Percent', decimal: 'Decimals', bp: 'Basis points' }],
  decimalMark: ['Decimal mark', { point: 'Point', comma: 'Comma' }],
  encoding: [
    'Encoding',
    {
      'windows-1252': 'Western European',
      'windows-1250': 'Central European',
      'windows-1251': 'Cyrillic',
      'windows-1253': 'Greek',
      'windows-1254': 'Turkish',
      macintosh: 'Mac Roman',
      shift_jis: 'Japanese',
      gbk: 'Simplified Chinese',
    },
  ],
  kind: ['Quotes', { zero: 'Zero rates', par: 'Par yields', swap: 'Swap rates', discount: 'Discount factors' }],
  compounding: ['Compounding', { continuous: 'Continuous', annual: 'Annual', semiannual: 'Semiannual' }],
  convention: ['Convention', { isda: 'ISDA', 'annual-protection': 'Annual protection' }],
  volType: ['Type', { normal: 'Normal', black: 'Black' }],
} satisfies Partial<Record<keyof FileAnswers, [string, Record<string, string>]>>;

type ChoiceAnswer = keyof typeof CHOICES;

/** `found` is what applies while there is no answer. */
export function AnswerSelect({
  answer,
  found,
  answers,
  onChange,
}: Answering & { answer: ChoiceAnswer; found?: string }) {
  const [label, names] = CHOICES[answer];
  const options = optionsOf(names);
  return (
    <Select
      label={label}
      placeholder={options.find(({ value }) => value === found)?.label ?? 'From the file'}
      clearable
      clearButtonProps={{ 'aria-label': `Clear ${label}` }}
      data={options}
      value={answers[answer] ?? null}
      onChange={(value) => onChange({ ...answers, [answer]: value ?? undefined })}
    />
  );
}

type TypedAnswerProps = Omit<TextInputProps, 'value' | 'onChange'> & {
  value: string | undefined;
  onCommit(value: string | undefined): void;
};

/** Each answer has the file read again, so this gives its text only on Enter or when it is left. */
export function TypedAnswer({ value = '', onCommit, ...props }: TypedAnswerProps) {
  const [typed, setTyped] = useState<string>();
  const commit = () => {
    if (typed !== undefined && typed.trim() !== value) onCommit(typed.trim() || undefined);
    setTyped(undefined);
  };
  return (
    <TextInput
      {...props}
      value={typed ?? value}
      onChange={({ currentTarget }) => setTyped(currentTarget.value)}
      onBlur={commit}
      onKeyDown={({ key }) => key === 'Enter' && commit()}
    />
  );
}

/** Typing a year passes through years such as 0002, which are not given on. */
export function DateAnswer({
  label,
  value,
  onCommit,
}: {
  label: string;
  value?: string;
  onCommit(date: string): void;
}) {
  const [typed, setTyped] = useState<{ date?: string }>();
  return (
    <DateField
      label={label}
      value={typed ? typed.date : value}
      onChange={(date) => {
        setTyped({ date });
        if (date && date >= '1900') onCommit(date);
      }}
      onBlur={() => setTyped(undefined)}
    />
  );
}
