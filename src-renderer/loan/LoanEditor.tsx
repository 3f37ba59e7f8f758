import { Button, Text } from '@mantine/core';
import { useDebouncedValue, useHotkeys } from '@mantine/hooks';
import { IconCopy, IconPlus, IconTrash } from '@tabler/icons-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Link } from 'wouter';
import type { LoanField, LoanRecord } from '../../src-main/book/loan-record.ts';
import { useLiveValuation } from '../api/analysis.ts';
import { useLoanHistory } from '../api/loans.ts';
import { type PortfolioFacts, usePortfolio } from '../api/portfolio.ts';
import { failureOf, fieldErrors, messageOf } from '../api/refusal.ts';
import { ErrorBoundary } from '../components/ErrorBoundary.tsx';
import { Page, Section } from '../components/Page.tsx';
import { Empty, ErrorState, Loaded } from '../components/states.tsx';
import { choiceName, FIELD_NAMES } from '../components/terms.ts';
import { useDraft } from '../components/use-draft.ts';
import { FairRatePanel } from '../models/FairRatePanel.tsx';
import { NEW_LOAN_PATH } from '../shell/paths.ts';
import { blankDraft, draftKey, draftOf, type LoanDraft, replacing, submitted } from './draft.ts';
import classes from './loan.module.css';
import { LoanForm } from './LoanForm.tsx';
import { LoanHistory } from './LoanHistory.tsx';
import { LoanResults, PANEL_PAUSE_MS } from './LoanResults.tsx';
import { useLoanActions } from './use-loan-actions.tsx';

const fieldOf = (path: string) => path.split('.')[0] as LoanField;
const listed = (fields: Iterable<LoanField>): string =>
  new Intl.ListFormat('en').format([...new Set(fields)].map((field) => FIELD_NAMES[field].toLowerCase()));

/** Why the terms in the form have no value: what is still to be given, what is wrong, or what the model refused. */
function obstacleOf(error: Error | null, draft: LoanDraft): ReactNode {
  if (!error) return undefined;
  const fields = failureOf(error)?.fields?.map(({ path }) => fieldOf(path)) ?? [];
  const missing = fields.filter((field) => draft[field] === undefined);
  return (
    <Section>
      {fields.length === 0 ? (
        <Empty title="This loan cannot be valued">{messageOf(error)}</Empty>
      ) : missing.length > 0 ? (
        <Empty title="The valuation appears as you type">It still needs the {listed(missing)}.</Empty>
      ) : (
        <Empty title="These terms cannot be valued">
          Mend the marked {fields.length > 1 ? 'fields' : 'field'}: {listed(fields)}.
        </Empty>
      )}
    </Section>
  );
}

function Edits({ id, onRecall }: { id: string; onRecall(loan: LoanRecord): void }) {
  return (
    <Section>
      <Loaded query={useLoanHistory(id)}>{(entries) => <LoanHistory entries={entries} onRecall={onRecall} />}</Loaded>
    </Section>
  );
}

export function LoanEditor({ saved, facts }: { saved?: LoanRecord; facts: PortfolioFacts }) {
  const portfolio = usePortfolio();
  const base = saved
    ? draftOf(saved)
    : blankDraft(
        facts.curveCurrencies.find((code) => facts.loanCurrencies.includes(code)) ?? facts.curveCurrencies[0] ?? 'USD',
      );
  const { draft, dirty, change, discard } = useDraft(draftKey(portfolio.id, saved?.id), base);
  const { save, remove, duplicate } = useLoanActions(saved?.id, discard);
  const [triedToSave, setTriedToSave] = useState(false);
  const form = useRef<HTMLFormElement>(null);

  // The id has no bearing on the value, so a loan can be priced before it has one.
  const live = useLiveValuation({ ...submitted(draft), id: saved?.id ?? 'New loan' });
  const [rested = live.data?.loan] = useDebouncedValue(live.data?.loan, PANEL_PAUSE_MS);
  const resting = rested !== live.data?.loan || undefined;
  const faults = [...(failureOf(save.error)?.fields ?? []), ...(failureOf(live.error)?.fields ?? [])];
  const errors = fieldErrors(faults.filter(({ path }) => triedToSave || draft[fieldOf(path)] !== undefined));

  const onChange = (patch: LoanDraft) => {
    change(patch);
    save.reset();
  };
  useEffect(() => {
    if (save.error) form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }, [save.error]);
  const submit = () => {
    if ((saved && !dirty) || save.isPending) return;
    setTriedToSave(true);
    save.mutate(submitted(draft));
  };
  const forget = () => {
    discard();
    save.reset();
    setTriedToSave(false);
  };
  useHotkeys([['mod+S', submit]], []);

  const result = live.error ? undefined : live.data?.answer;
  const about = [
    saved?.borrower,
    result && `Model: ${choiceName('model', result.model)}`,
    result?.creditCurve && `Credit curve: ${result.creditCurve}`,
  ];
  return (
    <Page
      title={saved?.id ?? 'New loan'}
      description={
        <Text inherit truncate mih="1lh">
          {about.filter(Boolean).join(' · ')}
        </Text>
      }
      actions={
        <>
          {saved && (
            <>
              {dirty && (
                <Text size="xs" c="dimmed" role="status">
                  Unsaved changes
                </Text>
              )}
              <Button component={Link} href={NEW_LOAN_PATH} variant="default" leftSection={<IconPlus size={14} />}>
                New loan
              </Button>
              <Button
                variant="default"
                leftSection={<IconCopy size={14} />}
                onClick={() => duplicate.mutate({ ...draft, id: saved.id })}
              >
                Duplicate
              </Button>
              <Button
                variant="default"
                leftSection={<IconTrash size={14} />}
                loading={remove.isPending}
                onClick={() => remove.mutate(saved.id)}
              >
                Delete
              </Button>
            </>
          )}
          <Button variant="default" disabled={!dirty} onClick={forget}>
            {saved ? 'Discard changes' : 'Clear'}
          </Button>
          <Button type="submit" form="loan" title="Ctrl+S" disabled={saved && !dirty} loading={save.isPending}>
            {saved ? 'Save' : 'Add to the book'}
          </Button>
        </>
      }
    >
      {!failureOf(save.error)?.fields && <ErrorState error={save.error} />}
      <div className={classes.layout}>
        <Section>
          <form
            id="loan"
            ref={form}
            aria-label="Loan terms"
            noValidate
            onSubmit={(event) => {
              event.preventDefault();
              submit();
            }}
          >
            <LoanForm
              draft={draft}
              onChange={onChange}
              errors={errors}
              creditCurves={facts.creditCurves}
              pricing={
                result && (
                  <div data-outdated={resting} data-loading={resting}>
                    <ErrorBoundary>{rested && <FairRatePanel loan={rested} onChange={onChange} />}</ErrorBoundary>
                  </div>
                )
              }
            />
          </form>
        </Section>
        <LoanResults
          valued={live.data}
          outdated={live.outdated}
          obstacle={obstacleOf(live.error, draft)}
          history={saved && <Edits id={saved.id} onRecall={(loan) => onChange(replacing(draft, draftOf(loan)))} />}
        />
      </div>
    </Page>
  );
}
