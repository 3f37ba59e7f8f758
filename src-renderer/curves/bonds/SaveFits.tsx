import { Alert, Button, Group, NativeSelect, Stack, TagsInput, Text, TextInput } from '@mantine/core';
import { useState } from 'react';
import type { BondMethod } from '../../../src-engine/credit/bond-fit.ts';
import type { CreditAssignment } from '../../../src-main/book/credit-curve-record.ts';
import type { BondStudy } from '../../../src-main/credit/bond-study.ts';
import { json } from '../../api/client.ts';
import { usePortfolio } from '../../api/portfolio.ts';
import { formatCount, formatDate } from '../../components/format.ts';
import { assignmentApi, creditApi, useChange, useCreditCurves, usePortfolioParam, usePreview } from '../api.ts';
import { METHODS, TARGET_NAMES } from '../names.ts';

type By = CreditAssignment['by'];

const TARGETS = Object.keys(TARGET_NAMES) as By[];

function TargetsInput({ by, values, onChange }: { by: By; values: string[]; onChange(values: string[]): void }) {
  const param = usePortfolioParam();
  const [search, setSearch] = useState('');
  const suggestions = usePreview('assignable', { by, search }, (query) =>
    json(assignmentApi.values.$get({ param, query })),
  );
  return (
    <TagsInput
      label={`Assign to ${by}s`}
      splitChars={[]}
      data={suggestions.view ?? []}
      searchValue={search}
      onSearchChange={setSearch}
      value={values}
      onChange={onChange}
    />
  );
}

interface SaveFitsProps {
  study: BondStudy;
  /** One group can be named and assigned freely. Several keep their names, and go to their own ratings. */
  groups: BondStudy['groups'];
  method: BondMethod;
  onClose(): void;
}

export function SaveFits({ study, groups, method: firstMethod, onClose }: SaveFitsProps) {
  const param = usePortfolioParam();
  const { asOf } = usePortfolio();
  const existing = useCreditCurves().data ?? [];
  const single = groups.length === 1;
  const [method, setMethod] = useState(firstMethod);
  const [name, setName] = useState(groups[0].name);
  const [targets, setTargets] = useState<Record<By, string[]>>({
    borrower: [],
    rating: groups[0].ratings,
    segment: [],
  });

  const fitOf = (group: string) =>
    study.curves.find((fit) => fit.group === group && fit.method === method && fit.usable);
  const entries = groups.flatMap((group) => {
    const record = fitOf(group.name)?.record;
    const given = single ? targets : { borrower: [], rating: group.ratings, segment: [] };
    return record ? [{ record: { ...record, name: single ? name.trim() : group.name }, given }] : [];
  });
  const curves = entries.map(({ record }) => record);
  const assignments = entries.flatMap(({ record, given }) =>
    TARGETS.flatMap((by) => given[by].map((value) => ({ by, value, curve: record.name }))),
  );
  const save = useChange(
    () => creditApi.$put({ param, json: { curves, assignments } }),
    () => `Saved ${single ? `the credit curve "${name.trim()}"` : formatCount(curves.length, 'credit curve')}.`,
    onClose,
  );

  const names = (list: readonly { name: string }[]): string => list.map((each) => each.name).join(', ');
  const leftOut = groups.filter((group) => !fitOf(group.name));
  const taken = existing.filter((old) => curves.some((curve) => curve.name === old.name));
  const replaced = taken.filter(({ dates }) => dates.includes(study.asOf));
  const outranked = taken.filter(({ inForce = '' }) => inForce > study.asOf);
  const cautions = [
    leftOut.length > 0 && `Not saved, as the fit failed or needs repair: ${names(leftOut)}.`,
    replaced.length > 0 && `This replaces the curve of the same name and date: ${names(replaced)}.`,
    outranked.length > 0 && `A later curve of the same name stays in use: ${names(outranked)}.`,
    study.asOf < asOf &&
      `The prices are of ${formatDate(study.asOf)}. Their probabilities will be counted from ${formatDate(asOf)}.`,
    study.asOf > asOf &&
      `The prices are of ${formatDate(study.asOf)}, after the as-of date, so no loan can use them yet.`,
  ].filter(Boolean);
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        save.mutate();
      }}
    >
      <Stack gap="xs">
        <NativeSelect
          label="Method"
          data={Object.entries(METHODS).map(([value, { name }]) => ({ value, label: name }))}
          value={method}
          onChange={({ currentTarget }) => setMethod(currentTarget.value as BondMethod)}
        />
        {single ? (
          <>
            <TextInput
              label="Name"
              data-autofocus
              value={name}
              onChange={({ currentTarget }) => setName(currentTarget.value)}
            />
            {TARGETS.map((by) => (
              <TargetsInput
                key={by}
                by={by}
                values={targets[by]}
                onChange={(values) => setTargets({ ...targets, [by]: values })}
              />
            ))}
          </>
        ) : (
          <Text size="sm">
            Each curve is named after its group{assignments.length > 0 && ', and assigned to its ratings'}:{' '}
            {names(curves)}.
          </Text>
        )}
        {method !== 'recovery-of-face' && (
          <Text size="xs" c="dimmed">
            Loans are valued under recovery of face, whichever method gave their default probabilities.
          </Text>
        )}
        {cautions.length > 0 && (
          <Alert color="yellow">
            {cautions.map((caution, i) => (
              <Text key={i} size="sm" mt={i && 4}>
                {caution}
              </Text>
            ))}
          </Alert>
        )}
        <Group justify="flex-end" gap="xs" mt="xs">
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button type="submit" disabled={curves.length === 0 || name.trim() === ''} loading={save.isPending}>
            Save
          </Button>
        </Group>
      </Stack>
    </form>
  );
}
