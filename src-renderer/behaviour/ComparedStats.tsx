import { SimpleGrid } from '@mantine/core';
import type { ComparedValues } from '../../src-main/behaviour/comparison.ts';
import { Stat } from '../components/Stat.tsx';
import { comparedFigures, formatError } from './compared-values.ts';

export function ComparedStats(props: { values: ComparedValues; currency: string; ruleLabel: string }) {
  const { values, currency, ruleLabel } = props;
  return (
    <SimpleGrid type="container" cols={{ base: 3, '860px': 6 }} spacing="xs">
      {comparedFigures(ruleLabel).map(({ label, explanation, text, error }) => (
        <Stat
          key={label}
          label={`${label} (${currency})`}
          explanation={explanation}
          value={text(values)}
          note={error?.(values) ? `${formatError(error(values))} standard error` : undefined}
        />
      ))}
    </SimpleGrid>
  );
}
