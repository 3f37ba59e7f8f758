import { Input } from '@mantine/core';
import { FigureTable, type Column } from '../components/FigureTable.tsx';
import type { InputForm } from './Calculator.tsx';
import classes from './models.module.css';

/** The props of the number field for one of the inputs. */
export function fieldOf<Shape>({ input, onChange, errors }: InputForm<Shape>) {
  return (name: keyof Shape & string, label: string, unit?: string) => ({
    label,
    unit,
    value: input[name] as number | undefined,
    error: errors.get(name),
    onChange: (value: number | undefined) => onChange({ [name]: value } as Partial<Shape>),
  });
}

/** A figure that may be given once for all, written out `count` times. The last one fills any new places. */
export const spread = (figures: number | number[], count: number): number[] =>
  Array.from({ length: count }, (_, at) =>
    Array.isArray(figures) ? figures[Math.min(at, figures.length - 1)] : figures,
  );

/** The inverse: one figure where all are alike. */
export const gathered = (figures: number[]): number | number[] =>
  figures.every((figure) => figure === figures[0]) ? figures[0] : figures;

interface EntriesProps<Row> {
  label: string;
  rows: readonly Row[];
  columns: Column<Row>[];
  /** Of the whole form. Those of the `names` inputs are shown under the table. */
  errors: Map<string, string>;
  names: string[];
}

/** A table of fields. */
export function Entries<Row>({ errors, names, ...table }: EntriesProps<Row>) {
  const fault = [...errors].findLast(([path]) => names.includes(path.split('.')[0]));
  return (
    <div className={classes.entries}>
      <FigureTable {...table} maxHeight={450} />
      {fault && <Input.Error size="xs">{fault[1]}</Input.Error>}
    </div>
  );
}
