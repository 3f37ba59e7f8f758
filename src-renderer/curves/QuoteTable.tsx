import { ActionIcon, Button, Group, TextInput, VisuallyHidden } from '@mantine/core';
import { IconPlus, IconX } from '@tabler/icons-react';
import { type Column, FigureTable } from '../components/FigureTable.tsx';
import { NumberField } from '../components/NumberField.tsx';
import classes from './curves.module.css';

interface QuoteTableProps<Quote> {
  label: string;
  quotes: readonly Quote[];
  onChange(quotes: Quote[]): void;
  /** The figures that are typed. */
  fields: { field: Exclude<keyof Quote & string, 'tenor'>; heading: string }[];
  /** The figures that follow from them. */
  results: Column<Quote>[];
  /** By dotted path, as `quotes.2.tenor`. */
  errors: Map<string, string>;
  /** The list's name in those paths. */
  path: string;
  maxHeight?: number | string;
}

/** A curve's quotes, edited in place beside what they give. */
export function QuoteTable<Quote extends { tenor: string }>(props: QuoteTableProps<Quote>) {
  const { label, quotes, onChange, fields, results, errors, path, maxHeight } = props;
  const change = (index: number, patch: object) => onChange(quotes.with(index, { ...quotes[index], ...patch }));
  const columns: Column<Quote>[] = [
    {
      heading: 'Tenor',
      text: true,
      width: 72,
      cell: ({ tenor }, index) => (
        <TextInput
          aria-label={`Tenor ${index + 1}`}
          autoComplete="off"
          autoFocus={tenor === '' && index > 0}
          miw={56}
          value={tenor}
          error={errors.has(`${path}.${index}.tenor`)}
          onChange={({ currentTarget }) => change(index, { tenor: currentTarget.value.toUpperCase().trim() })}
        />
      ),
    },
    ...fields.map(({ field, heading }): Column<Quote> => ({
      heading,
      width: Math.max(112, 8 * heading.length),
      cell: (quote, index) => (
        <NumberField
          aria-label={`${heading} at ${quote.tenor || `tenor ${index + 1}`}`}
          miw={76}
          value={quote[field] as number | undefined}
          error={errors.has(`${path}.${index}.${field}`)}
          onChange={(value) => change(index, { [field]: value })}
        />
      ),
    })),
    ...results,
    {
      heading: <VisuallyHidden>Remove</VisuallyHidden>,
      width: 30,
      cell: ({ tenor }, index) => (
        <ActionIcon
          size="sm"
          display="flex"
          aria-label={`Remove ${tenor || `tenor ${index + 1}`}`}
          disabled={quotes.length === 1}
          onClick={() => onChange(quotes.toSpliced(index, 1))}
        >
          <IconX size={14} />
        </ActionIcon>
      ),
    },
  ];
  return (
    <div className={classes.quotes}>
      <FigureTable label={label} rows={quotes} columns={columns} maxHeight={maxHeight} />
      <Group mt={6}>
        <Button
          variant="subtle"
          size="compact-xs"
          leftSection={<IconPlus size={13} />}
          onClick={() => onChange([...quotes, { tenor: '' } as Quote])}
        >
          Add tenor
        </Button>
      </Group>
    </div>
  );
}
