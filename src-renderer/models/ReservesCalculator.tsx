import { Button, Group, Text } from '@mantine/core';
import type { ReservesInput } from '../../src-main/models/inputs.ts';
import { NumberField } from '../components/NumberField.tsx';
import type { Examples } from './api.ts';
import { Calculator, type InputForm } from './Calculator.tsx';
import { Entries } from './fields.tsx';

function ReservesForm({ input, onChange, errors, mostDates }: InputForm<ReservesInput> & { mostDates: number }) {
  const dates = input.shortRates.length;
  if (dates > mostDates) {
    return (
      <Text size="xs" c="dimmed">
        This tree has {dates} dates. Trees of up to {mostDates} dates are edited here.
      </Text>
    );
  }
  const nodes = input.shortRates.flatMap((rates, date) => rates.map((_, node) => ({ date, node })));
  const column = (name: keyof ReservesInput, title: string, explanation: string) => ({
    heading: `${title} (%)`,
    explanation,
    cell: ({ date, node }: (typeof nodes)[number]) => (
      <NumberField
        aria-label={`${title}, date ${date}, node ${node}`}
        value={input[name][date][node]}
        error={errors.has(`${name}.${date}.${node}`)}
        onChange={(figure) =>
          onChange({ [name]: input[name].with(date, input[name][date].with(node, figure as number)) })
        }
      />
    ),
  });
  const reshape = (change: (tree: number[][]) => number[][]) =>
    onChange({ shortRates: change(input.shortRates), defaultProbabilities: change(input.defaultProbabilities) });
  return (
    <>
      <Entries
        label="Inputs by node"
        rows={nodes}
        errors={errors}
        names={['shortRates', 'defaultProbabilities']}
        columns={[
          { heading: 'Date', text: true, cell: ({ date }) => date },
          { heading: 'Node', text: true, cell: ({ node }) => node },
          column('shortRates', 'Short rate', 'For the period that starts at this node.'),
          column('defaultProbabilities', 'Default', 'The probability of default at the next date, which pays nothing.'),
        ]}
      />
      <Text size="xs" c="dimmed">
        Node n leads to nodes 2n and 2n + 1 of the next date, with equal probability.
      </Text>
      <Group gap="xs">
        <Button
          variant="default"
          disabled={dates === mostDates}
          onClick={() => reshape((tree) => [...tree, tree[dates - 1].flatMap((figure) => [figure, figure])])}
        >
          Add a date
        </Button>
        <Button variant="default" disabled={dates === 1} onClick={() => reshape((tree) => tree.slice(0, -1))}>
          Remove the last
        </Button>
      </Group>
    </>
  );
}

export function ReservesCalculator({ examples, limits }: Examples) {
  return (
    <Calculator
      name="reserves"
      examples={examples.reserves}
      form={(form) => <ReservesForm {...form} mostDates={limits.shownDates} />}
    />
  );
}
