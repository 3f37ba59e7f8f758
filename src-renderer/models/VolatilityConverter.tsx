import { NativeSelect, Stack } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { VolatilityInput } from '../../src-main/models/inputs.ts';
import { json } from '../api/client.ts';
import { failureOf, fieldErrors } from '../api/refusal.ts';
import { FigureTable } from '../components/FigureTable.tsx';
import { formatNumber } from '../components/format.ts';
import { NumberField } from '../components/NumberField.tsx';
import { Section } from '../components/Page.tsx';
import { optionsOf } from '../components/terms.ts';
import { useDraft } from '../components/use-draft.ts';
import { models } from './api.ts';
import { fieldOf } from './fields.tsx';
import classes from './models.module.css';

const FIRST: VolatilityInput = { kind: 'yield', volatility: 21, price: 100, yield: 6.45, duration: 0.94 };

const KINDS: Record<VolatilityInput['kind'], string> = {
  yield: 'Yield (% of it)',
  'absolute-yield': 'Yield (bp)',
  price: 'Price (% of it)',
  'absolute-price': 'Price (units)',
};

export function VolatilityConverter() {
  const { draft: input, change } = useDraft('volatility converter', FIRST);
  const { data, error } = useQuery({
    queryKey: ['volatility', input],
    queryFn: () => json(models.volatility.$post({ json: input })),
    placeholderData: keepPreviousData,
  });
  const field = fieldOf({ input, onChange: change, errors: fieldErrors(failureOf(error)?.fields) });
  const forms = [
    [KINDS.yield, data?.yieldVolatility],
    [KINDS['absolute-yield'], data?.absoluteYieldVolatilityBp],
    [KINDS.price, data?.priceVolatility],
    [KINDS['absolute-price'], data?.absolutePriceVolatility],
  ] as const;
  return (
    <Section title="Price and yield volatility" description="To first order, as in the paper’s appendix.">
      <Stack gap="xs">
        <div className={classes.fields}>
          <NumberField {...field('volatility', 'Given volatility')} />
          <NativeSelect
            label="Of"
            value={input.kind}
            data={optionsOf(KINDS)}
            onChange={({ currentTarget }) => change({ kind: currentTarget.value as VolatilityInput['kind'] })}
          />
          <NumberField {...field('price', 'Price')} />
          <NumberField {...field('yield', 'Yield', '%')} />
          <NumberField {...field('duration', 'Modified duration', 'years')} />
        </div>
        <FigureTable
          label="Converted volatilities"
          rows={forms}
          columns={[
            { heading: 'Volatility of', text: true, cell: ([kind]) => kind },
            { heading: 'A year', cell: ([, figure]) => formatNumber(figure, 4) },
          ]}
        />
      </Stack>
    </Section>
  );
}
