import type { ComparedValues } from '../../src-main/behaviour/comparison.ts';
import { Stat, StatRow } from '../components/Stat.tsx';
import { comparedFigures, formatError } from './compared-values.ts';

export function ComparedStats(props: { values: ComparedValues; currency: string; ruleLabel: string }) {
  const { values, currency, ruleLabel } = props;
  return (
    <StatRow>
      {comparedFigures(ruleLabel).map(({ label, explanation, text, error }) => (
        <Stat
          key={label}
          label={`${label} (${currency})`}
          explanation={explanation}
          value={text(values)}
          note={error?.(values) ? `${formatError(error(values))} std error` : undefined}
        />
      ))}
    </StatRow>
  );
}
