import { Button, NativeSelect, Text } from '@mantine/core';
import { useState } from 'react';
import type { RunHead } from '../../src-main/store/runs.ts';
import { formatDate } from '../components/format.ts';
import { Section } from '../components/Page.tsx';
import { Empty, Loaded } from '../components/states.tsx';
import { useChange } from './api.ts';
import { Change } from './Change.tsx';

/** A larger book takes long enough to revalue that it waits to be asked. */
const MOST_LOANS_UNASKED = 5000;

function ExplainedChange({ from, to }: { from: number; to: number }) {
  return (
    <Loaded query={useChange(from, to)} label="Valuing each loan after each cause">
      {(change) => <Change explained={change} />}
    </Loaded>
  );
}

/** The last two runs, until others are chosen. */
export function Comparison({ runs }: { runs: RunHead[] }) {
  const [choice, setChoice] = useState<{ from?: number; to?: number; isAsked?: boolean }>({});
  if (runs.length < 2) {
    return (
      <Section>
        <Empty title="There is no change to explain yet">
          Value the book again with a later tape, other curves or other settings. The change is then split by cause
          here.
        </Empty>
      </Section>
    );
  }
  const chosen = {
    from: runs.find(({ id }) => id === choice.from) ?? runs[1],
    to: runs.find(({ id }) => id === choice.to) ?? runs[0],
  };
  const pair = { from: chosen.from.id, to: chosen.to.id };
  const picker = (end: 'from' | 'to', label: string) => (
    <>
      <Text size="xs" c="dimmed" aria-hidden>
        {label}
      </Text>
      <NativeSelect
        aria-label={`${label} run`}
        data={runs.map(({ id, asOf }) => ({ value: String(id), label: `Run ${id}, ${formatDate(asOf)}` }))}
        value={pair[end]}
        onChange={(event) => setChoice({ ...pair, [end]: Number(event.currentTarget.value) })}
      />
    </>
  );
  const loanCount = chosen.from.headline.reduce((sum, { count }) => sum + count, 0);
  const content = () => {
    if (pair.from === pair.to) return <Empty title="Choose two different runs" />;
    if (choice.isAsked || loanCount <= MOST_LOANS_UNASKED) return <ExplainedChange {...pair} />;
    return (
      <Empty
        title="This values each loan up to four times"
        actions={<Button onClick={() => setChoice({ ...pair, isAsked: true })}>Explain the change</Button>}
      />
    );
  };
  return (
    <Section
      title="What changed"
      description="In the value of the loans held. Cash received between the runs is not added back."
      actions={
        <>
          {picker('from', 'From')}
          {picker('to', 'To')}
        </>
      }
    >
      {content()}
    </Section>
  );
}
