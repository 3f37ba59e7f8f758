import { Button, Checkbox, NativeSelect, SegmentedControl, Text } from '@mantine/core';
import { useState } from 'react';
import type { LatticeInput } from '../../src-main/models/inputs.ts';
import type { ResultTable as Table } from '../../src-main/models/layout.ts';
import { NumberField } from '../components/NumberField.tsx';
import { Section } from '../components/Page.tsx';
import { optionsOf } from '../components/terms.ts';
import type { Examples } from './api.ts';
import { Calculator, type InputForm } from './Calculator.tsx';
import { Entries, fieldOf, spread } from './fields.tsx';
import classes from './models.module.css';
import { ResultTable } from './ResultTable.tsx';
import { VolatilityConverter } from './VolatilityConverter.tsx';

type Form = InputForm<LatticeInput> & { limits: Examples['limits'] };

/** The volatilities follow, at the level of the last yield: 20% of a 5% rate is 100 bp. */
function withDistribution(input: LatticeInput, distribution: LatticeInput['distribution']): Partial<LatticeInput> {
  const level = Math.max(input.zeroYields[input.zeroYields.length - 1] || 0, 1);
  const scale = distribution === 'normal' ? level : 1 / level;
  const volatilities = spread(input.volatilities, input.zeroYields.length).map(
    (each) => Math.round(10 * each * scale) / 10,
  );
  return { distribution, volatilities, closedForm: undefined, shift: undefined, medianRates: undefined };
}

/** Applied on leaving the field, so that typing 24 over 12 does not first cut the lattice to two steps. */
function StepCount({ input, onChange, limits }: Form) {
  const [typed, setTyped] = useState<{ steps?: number }>();
  const steps = typed ? typed.steps : input.zeroYields.length;
  const allowed = steps !== undefined && Number.isInteger(steps) && steps >= 1 && steps <= limits.latticeSteps;
  const apply = () => {
    if (!allowed || !typed) return;
    setTyped(undefined);
    onChange({
      zeroYields: spread(input.zeroYields, steps),
      volatilities: spread(input.volatilities, steps),
      prepaymentRates: input.prepaymentRates && spread(input.prepaymentRates, steps),
      medianRates: undefined,
    });
  };
  return (
    <NumberField
      label="Steps"
      value={steps}
      error={allowed ? undefined : `A whole number from 1 to ${limits.latticeSteps}`}
      onChange={(steps) => setTyped({ steps })}
      onBlur={apply}
      onKeyDown={({ key }) => key === 'Enter' && apply()}
    />
  );
}

function StepEntries({ input, onChange, errors, limits }: Form) {
  const steps = input.zeroYields.length;
  if (steps > limits.shownSteps) {
    return (
      <Text size="xs" c="dimmed">
        Yields and volatilities are edited here up to {limits.shownSteps} steps. Save the inputs, edit the file and open
        it again.
      </Text>
    );
  }
  const column = (name: 'zeroYields' | 'volatilities' | 'prepaymentRates', title: string, unit: string) => {
    const figures = spread(input[name] ?? 0, steps);
    const optional = name === 'prepaymentRates';
    const set = (step: number, figure: number | undefined) => {
      const changed = figures.with(step, (optional ? (figure ?? 0) : figure) as number);
      onChange({ [name]: optional && changed.every((each) => each === 0) ? undefined : changed });
    };
    return {
      heading: `${title} (${unit})`,
      cell: (_: number, step: number) => (
        <NumberField
          aria-label={`${title}, step ${step + 1}`}
          value={figures[step]}
          error={errors.has(`${name}.${step}`)}
          onChange={(figure) => set(step, figure)}
        />
      ),
    };
  };
  return (
    <Entries
      label="Inputs by step"
      rows={input.zeroYields}
      errors={errors}
      names={['zeroYields', 'volatilities', 'prepaymentRates']}
      columns={[
        { heading: 'Step', text: true, cell: (_, step) => step + 1 },
        { ...column('zeroYields', 'Zero yield', '%'), explanation: 'To the end of the step, compounded twice a year.' },
        column('volatilities', 'Volatility', input.distribution === 'normal' ? 'bp' : '%'),
        {
          ...column('prepaymentRates', 'Prepaid', '%'),
          explanation: 'q(t): the share of the balance left after this payment that is prepaid, whatever rates do.',
        },
      ]}
    />
  );
}

function LatticeForm(form: Form) {
  const { input, onChange } = form;
  const field = fieldOf(form);
  return (
    <>
      <div className={classes.fields}>
        <NumberField {...field('principal', 'Principal')} />
        <NumberField {...field('ratePerStep', 'Loan rate for a step', '%')} />
        <NumberField {...field('stepsPerYear', 'Steps a year')} />
        <StepCount {...form} />
        <NativeSelect
          label="Repayment"
          value={input.repayment}
          data={optionsOf({ bullet: 'Bullet', annuity: 'Annuity', linear: 'Linear' })}
          onChange={({ currentTarget }) => onChange({ repayment: currentTarget.value as LatticeInput['repayment'] })}
        />
        <NativeSelect
          label="Distribution"
          value={input.distribution}
          data={optionsOf({ lognormal: 'Lognormal', normal: 'Normal' })}
          onChange={({ currentTarget }) =>
            onChange(withDistribution(input, currentTarget.value as LatticeInput['distribution']))
          }
        />
        {input.distribution === 'lognormal' && <NumberField {...field('shift', 'Shift', '%')} placeholder="0" />}
      </div>
      {input.distribution === 'normal' && (
        <Checkbox
          label="Shiu’s closed-form fit"
          checked={input.closedForm ?? false}
          onChange={() => onChange({ closedForm: input.closedForm ? undefined : true, medianRates: undefined })}
        />
      )}
      {input.medianRates && (
        <Button variant="default" onClick={() => onChange({ medianRates: undefined })}>
          Fit the median rates, in place of the file’s
        </Button>
      )}
      <StepEntries {...form} />
    </>
  );
}

function NodeTables({ tables }: { tables: Table[] }) {
  const [title, setTitle] = useState<string>();
  const table = tables.find((each) => each.title === title) ?? tables.at(-1);
  if (!table) return null;
  return (
    <Section
      title="Lattice"
      actions={
        <SegmentedControl
          aria-label="Lattice"
          value={table.title}
          onChange={setTitle}
          data={tables.map((each) => each.title)}
        />
      }
    >
      <ResultTable table={table} />
    </Section>
  );
}

export function LatticeCalculator({ examples, limits }: Examples) {
  return (
    <Calculator
      name="lattice"
      examples={examples.lattice}
      form={(form) => <LatticeForm {...form} limits={limits} />}
      details={({ layout }) => <NodeTables tables={layout.details} />}
      aside={<VolatilityConverter />}
    />
  );
}
