import { Autocomplete, Checkbox, NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { LoanField } from '../../src-main/book/loan-record.ts';
import { DateField } from '../components/DateField.tsx';
import { NumberField } from '../components/NumberField.tsx';
import { RowList } from '../components/RowList.tsx';
import { CHOICE_NAMES, type ChoiceField, FIELD_NAMES, optionsOf } from '../components/terms.ts';
import { amortises, type InstalmentDraft, type LoanDraft } from './draft.ts';
import classes from './loan.module.css';

type FieldOf<Value> = { [Field in LoanField]: NonNullable<LoanDraft[Field]> extends Value ? Field : never }[LoanField];

interface LoanFormProps {
  draft: LoanDraft;
  onChange(patch: LoanDraft): void;
  /** By dotted path. */
  errors: Map<string, string>;
  creditCurves: string[];
  /** Shown with the pricing fields. */
  pricing: ReactNode;
}

function Fields({ title, children }: { title: string; children: ReactNode }) {
  return (
    <fieldset className={classes.fields}>
      <legend>{title}</legend>
      {children}
    </fieldset>
  );
}

export function LoanForm({ draft, onChange, errors, creditCurves, pricing }: LoanFormProps) {
  const named = (field: LoanField) => ({ label: FIELD_NAMES[field], error: errors.get(field) });
  const text = (field: FieldOf<string>, tidy = (typed: string) => typed) => ({
    ...named(field),
    value: draft[field] ?? '',
    autoComplete: 'off',
    onChange: (event: { currentTarget: { value: string } }) =>
      onChange({ [field]: tidy(event.currentTarget.value) || undefined }),
  });
  const choice = (field: ChoiceField) => ({ ...text(field), data: optionsOf(CHOICE_NAMES[field]) });
  const typed = <Field extends LoanField>(field: Field) => ({
    ...named(field),
    value: draft[field],
    onChange: (value: number | string | undefined) => onChange({ [field]: value }),
  });
  const floating = draft.rate_type === 'floating';
  const perpetual = draft.maturity === 'perpetual';

  return (
    <>
      <Fields title="Loan">
        <TextInput {...text('id')} aria-required />
        <TextInput {...text('borrower')} />
        <NumberField {...typed('balance')} aria-required />
        <TextInput {...text('currency', (code) => code.toUpperCase())} maxLength={3} aria-required />
        <DateField {...typed('start')} />
        <div style={{ position: 'relative' }}>
          <DateField {...typed('maturity')} value={perpetual ? undefined : draft.maturity} disabled={perpetual} />
          <Checkbox
            label="Perpetual"
            pos="absolute"
            top={2}
            right={0}
            styles={{ label: { paddingInlineStart: 5 } }}
            checked={perpetual}
            onChange={() =>
              onChange(perpetual ? { maturity: undefined } : { maturity: 'perpetual', repayment: 'bullet' })
            }
          />
        </div>
      </Fields>

      <Fields title="Interest">
        <NumberField {...typed('rate')} label={floating ? 'Current all-in rate' : 'Rate'} unit="%" aria-required />
        <NativeSelect {...choice('rate_type')} />
        <NativeSelect {...choice('frequency')} />
        <NativeSelect {...choice('day_count')} />
        {floating && (
          <>
            <NumberField {...typed('margin_bp')} unit="bp" placeholder="Implied by the rate" />
            <div />
            <NumberField {...typed('floor')} unit="%" placeholder="None" />
            <NumberField {...typed('cap')} unit="%" placeholder="None" />
          </>
        )}
      </Fields>

      <Fields title="Principal">
        <NativeSelect {...choice('repayment')} />
        <NativeSelect {...choice('prepay')} />
        {amortises(draft) && (
          <>
            <NumberField {...typed('balloon')} placeholder="None" />
            <DateField {...typed('interest_only_until')} />
          </>
        )}
        <TextInput
          {...text('penalty', (percent) => percent.replaceAll(',', '.').replaceAll(' ', ''))}
          label="Penalty (%)"
          placeholder="1, or 5/4/3 by year"
        />
        <DateField {...typed('lockout_end')} />
        {draft.repayment === 'custom' && (
          <RowList<InstalmentDraft>
            noun="instalment"
            headings={['Instalment date', 'Principal repaid']}
            rows={draft.instalments ?? []}
            onChange={(instalments) => onChange({ instalments })}
            newRow={() => ({ amount: draft.instalments?.at(-1)?.amount })}
            error={errors.get('instalments')}
            fields={({ date, amount }, change, index) => (
              <>
                <DateField
                  aria-label={`Date of instalment ${index + 1}`}
                  value={date}
                  onChange={(date) => change({ date })}
                  error={errors.get(`instalments.${index}.date`)}
                />
                <NumberField
                  aria-label={`Amount of instalment ${index + 1}`}
                  value={amount}
                  onChange={(amount) => change({ amount })}
                  error={errors.get(`instalments.${index}.amount`)}
                />
              </>
            )}
          />
        )}
      </Fields>

      <Fields title="Credit">
        <TextInput {...text('rating')} />
        <Autocomplete
          {...text('credit_curve')}
          onChange={(name) => onChange({ credit_curve: name || undefined })}
          data={creditCurves}
          limit={50}
          placeholder="As assigned"
        />
        <NumberField {...typed('pd')} unit="%" placeholder="If no curve applies" />
        <NumberField {...typed('recovery')} unit="%" placeholder="The curve’s, or 40" />
      </Fields>

      <Fields title="Pricing">
        <NumberField {...typed('spread_bp')} unit="bp" placeholder="None" />
        <NumberField {...typed('price')} placeholder="Clean, per 100" />
        <NativeSelect
          {...choice('rate_model')}
          data={[{ value: '', label: 'As the portfolio' }, ...optionsOf(CHOICE_NAMES.rate_model)]}
        />
        <div style={{ gridColumn: '1 / -1' }}>{pricing}</div>
      </Fields>

      <Fields title="Grouping">
        <TextInput {...text('segment')} />
        <RowList
          noun="column"
          headings={['Other column', 'Text']}
          rows={(draft.other ?? []).map(([name, text]) => ({ name, text }))}
          onChange={(rows) => onChange({ other: rows.map(({ name, text }) => [name, text]) })}
          newRow={() => ({ name: '', text: '' })}
          error={errors.get('other')}
          fields={({ name, text }, change, index) => (
            <>
              <TextInput
                aria-label={`Name of column ${index + 1}`}
                value={name}
                onChange={({ currentTarget }) => change({ name: currentTarget.value })}
              />
              <TextInput
                aria-label={`Text of column ${index + 1}`}
                value={text}
                onChange={({ currentTarget }) => change({ text: currentTarget.value })}
              />
            </>
          )}
        />
      </Fields>
    </>
  );
}
