import { NativeSelect, TextInput } from '@mantine/core';
import type { Candidate } from '../../../src-main/risk/hedge-request.ts';
import { NumberField } from '../../components/NumberField.tsx';
import { RowList } from '../../components/RowList.tsx';
import { optionsOf } from '../../components/terms.ts';
import { TenorField } from '../TenorField.tsx';
import { KIND_NAMES } from './words.ts';

/** Every kind's fields together, so that none is lost when the kind is changed and changed back. */
interface Row {
  kind: Candidate['kind'];
  expiry?: string;
  term?: string;
  rate?: number;
  loanId?: string;
}

interface AllowedInstrumentsProps {
  allowed: Candidate[];
  errors: Map<string, string>;
  onChange(allowed: Candidate[]): void;
}

const KINDS = optionsOf({ ...KIND_NAMES, ideal: 'Ideal hedge of one loan' });

export function AllowedInstruments({ allowed, errors, onChange }: AllowedInstrumentsProps) {
  const fields = (row: Row, change: (patch: Partial<Row>) => void, index: number) => {
    const field = (name: keyof Row, label: string) => ({
      'aria-label': `${label} ${index + 1}`,
      error: errors.get(`allowed.${index}.${name}`),
    });
    const kind = (
      <NativeSelect
        key="kind"
        {...field('kind', 'Instrument')}
        data={KINDS}
        value={row.kind}
        onChange={({ currentTarget }) => change({ kind: currentTarget.value as Row['kind'] })}
      />
    );
    if (row.kind === 'ideal') {
      return [
        kind,
        <TextInput
          key="loan"
          {...field('loanId', 'Loan ID')}
          placeholder="Loan ID"
          value={row.loanId ?? ''}
          onChange={({ currentTarget }) => change({ loanId: currentTarget.value })}
        />,
        <span key="term" />,
        <span key="rate" />,
      ];
    }
    return [
      kind,
      <TenorField
        key="expiry"
        {...field('expiry', 'Expiry or start')}
        placeholder="Today"
        value={row.expiry}
        onChange={(expiry) => change({ expiry })}
      />,
      <TenorField key="term" {...field('term', 'Term')} value={row.term} onChange={(term = '') => change({ term })} />,
      <NumberField
        key="rate"
        {...field('rate', 'Rate')}
        unit="%"
        placeholder="At the money"
        value={row.rate}
        onChange={(rate) => change({ rate })}
      />,
    ];
  };
  return (
    <RowList<Row>
      noun="instrument"
      headings={['Instrument', 'Expiry or start', 'Term', 'Rate or strike']}
      rows={allowed}
      error={errors.get('allowed')}
      newRow={() => ({ kind: 'receiver', expiry: '1Y', term: '10Y' })}
      fields={fields}
      onChange={(rows) => onChange(rows as Candidate[])}
    />
  );
}
