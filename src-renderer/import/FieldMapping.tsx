import { ActionIcon, Button, Select, Tooltip } from '@mantine/core';
import { IconListDetails } from '@tabler/icons-react';
import { useState } from 'react';
import type { TapeField } from '../../src-main/files/tape/fields.ts';
import type { TapeOutline } from '../../src-main/imports/tape-outline.ts';
import { CHOICE_NAMES, type ChoiceField, optionsOf } from '../components/terms.ts';
import { TypedAnswer } from './AnswerFields.tsx';
import type { Answering } from './api.ts';
import { FIELD_ROWS, fieldName, isChoiceField } from './fields.ts';
import classes from './import.module.css';

const FIELDS = Object.keys(FIELD_ROWS) as TapeField[];

function OtherwiseField({ field, answers, onChange }: Answering & { field: TapeField }) {
  const { [field]: value, ...others } = answers.set ?? {};
  const commit = (text?: string | null) => onChange({ ...answers, set: text ? { ...others, [field]: text } : others });
  const props = {
    'aria-label': `${fieldName(field)} where the tape has none`,
    placeholder: FIELD_ROWS[field].otherwise,
  };
  if (props.placeholder === undefined) return null;
  if (!isChoiceField(field)) return <TypedAnswer {...props} value={value} onCommit={commit} />;
  return (
    <Select
      {...props}
      allowDeselect
      comboboxProps={{ width: 180 }}
      data={optionsOf(CHOICE_NAMES[field])}
      value={value ?? null}
      onChange={commit}
    />
  );
}

interface FieldMappingProps extends Answering {
  outline: TapeOutline;
  onCodes(field: ChoiceField): void;
}

/** Which column holds each field, and what stands in where none does. */
export function FieldMapping({ outline: { headings, columns }, answers, onChange, onCodes }: FieldMappingProps) {
  const [showsAll, setShowsAll] = useState(false);
  const isInUse = (field: TapeField): boolean =>
    Boolean(FIELD_ROWS[field].main ?? columns[field] ?? answers.set?.[field]) ||
    answers.map?.[field] !== undefined ||
    (field === 'original_balance' && !columns.balance) ||
    (field === 'term_months' && !columns.maturity);
  const shown = FIELDS.filter((field) => showsAll || isInUse(field));
  return (
    <>
      <table className={classes.fields} aria-label="Fields">
        <thead>
          <tr>
            <th scope="col">Field</th>
            <th scope="col">Column in the tape</th>
            <th scope="col">Where it has none</th>
          </tr>
        </thead>
        <tbody>
          {shown.map((field) => (
            <tr key={field}>
              <th scope="row">{fieldName(field)}</th>
              <td>
                <div className={classes.column}>
                  <Select
                    aria-label={`Column for ${fieldName(field)}`}
                    placeholder="None"
                    flex={1}
                    searchable
                    clearable
                    clearButtonProps={{ 'aria-label': `Use no column for ${fieldName(field)}` }}
                    comboboxProps={{ width: 260, position: 'bottom-start', keepMounted: false }}
                    data={headings}
                    value={columns[field] ?? null}
                    onChange={(heading) => onChange({ ...answers, map: { ...answers.map, [field]: heading ?? '' } })}
                  />
                  {columns[field] && isChoiceField(field) && (
                    <Tooltip label="What its codes mean">
                      <ActionIcon aria-label={`Codes for ${fieldName(field)}`} onClick={() => onCodes(field)}>
                        <IconListDetails size={15} />
                      </ActionIcon>
                    </Tooltip>
                  )}
                </div>
              </td>
              <td>
                <OtherwiseField field={field} answers={answers} onChange={onChange} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {(showsAll || shown.length < FIELDS.length) && (
        <Button variant="subtle" size="compact-xs" mt={6} onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Show only the fields in use' : `Show ${FIELDS.length - shown.length} more fields`}
        </Button>
      )}
    </>
  );
}
