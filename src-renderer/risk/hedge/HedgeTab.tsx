import { Button, NativeSelect } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { Hedge } from '../../../src-main/risk/saved.ts';
import type { Trade } from '../../../src-main/risk/trade.ts';
import { refreshAll } from '../../api/query-client.ts';
import { Assumptions } from '../../components/Assumptions.tsx';
import { Confirm } from '../../components/Confirm.tsx';
import { formatAmount } from '../../components/format.ts';
import { notifyError } from '../../components/notify.ts';
import { Section } from '../../components/Page.tsx';
import { Empty, Loaded } from '../../components/states.tsx';
import { optionsOf } from '../../components/terms.ts';
import { ofPortfolio, usePortfolioParam, useScenarios } from '../api.ts';
import { type RiskView, tableFor } from '../view.ts';
import { Warnings } from '../Warnings.tsx';
import { type SavedHedges, useAssessment, useSavedHedges } from './api.ts';
import { HedgeResults } from './HedgeResults.tsx';
import { ProposalForm } from './ProposalForm.tsx';
import { SaveForm } from './SaveForm.tsx';
import { TradeForm } from './TradeForm.tsx';
import { Trades } from './Trades.tsx';
import { UNSAVED, useDesk } from './use-desk.ts';
import { TARGET_NAMES } from './words.ts';

type Dialog = 'propose' | 'save' | 'delete' | { trade: number };

function Workbench({ run, only, saved }: RiskView & { saved: SavedHedges }) {
  const param = usePortfolioParam();
  const desk = useDesk(saved.hedges, run.portfolioId);
  const { hedge, name, unsaved } = desk;
  const [dialog, setDialog] = useState<Dialog>();
  const close = () => setDialog(undefined);
  const assessment = useAssessment(run, hedge);
  const scenarioNotes = useScenarios(run).query.data?.assumptions ?? [];
  const remove = useMutation({
    mutationFn: (name: string) => ofPortfolio.hedges.$delete({ param, json: { name } }),
    onSuccess: refreshAll,
    onError: notifyError,
    onSettled: close,
  });
  const report = assessment.isPlaceholderData ? undefined : assessment.data;
  const table = report && tableFor(report, only);
  const putTrade = (index: number, trade: Trade) => {
    desk.edit({ trades: hedge.trades.toSpliced(index, 1, trade) });
    close();
  };
  const button = (label: string, onClick: () => void, isMain = false) => (
    <Button variant={isMain ? 'filled' : 'default'} onClick={onClick}>
      {label}
    </Button>
  );
  const starts = (
    <>
      {button('Add trade', () => setDialog({ trade: hedge.trades.length }))}
      {button('Propose a hedge', () => setDialog('propose'), !unsaved)}
    </>
  );
  const actions = (
    <>
      <NativeSelect
        aria-label="Hedge shown"
        maw={200}
        data={[
          ...(desk.hasUnsaved ? [{ value: UNSAVED, label: 'Not saved' }] : []),
          ...saved.hedges.map((each) => each.name),
        ]}
        value={unsaved ? UNSAVED : name}
        onChange={({ currentTarget }) => desk.choose(currentTarget.value)}
      />
      <NativeSelect
        aria-label="Set against"
        data={optionsOf(TARGET_NAMES)}
        value={hedge.target}
        onChange={({ currentTarget }) => desk.edit({ target: currentTarget.value as Hedge['target'] })}
      />
      {starts}
      {unsaved ? button('Discard', () => desk.settle(name)) : button('Delete', () => setDialog('delete'))}
      {unsaved && button('Save hedge', () => setDialog('save'), true)}
    </>
  );
  const premium =
    table &&
    `Net premium ${table.premium < 0 ? 'received' : 'paid'}: ${formatAmount(Math.abs(table.premium))} ${table.currency}`;
  return (
    <>
      {desk.isEmpty ? (
        <Section>
          <Empty title="No hedge yet" actions={starts}>
            Loanbook can size swaps and options against the book, or against its prepayment option alone. You can also
            enter trades that you hold.
          </Empty>
        </Section>
      ) : (
        <>
          <Warnings items={[...(unsaved?.warnings ?? []), ...(report?.warnings ?? [])]} />
          <Section title="Trades" description={premium ?? '\u00a0'} actions={actions}>
            <Trades
              trades={report?.instruments ?? hedge.trades}
              onEdit={(trade) => setDialog({ trade })}
              onRemove={(index) => desk.edit({ trades: hedge.trades.toSpliced(index, 1) })}
            />
          </Section>
          <Loaded query={assessment} label="Pricing the trades">
            {(shown) => (
              <>
                <HedgeResults
                  run={run}
                  table={tableFor(shown, only)}
                  balance={tableFor(run.summary, only).totals.balance}
                />
                <Assumptions
                  items={[...new Set([...(unsaved?.assumptions ?? []), ...shown.assumptions, ...scenarioNotes])]}
                />
              </>
            )}
          </Loaded>
        </>
      )}
      {dialog === 'propose' && (
        <ProposalForm
          run={run}
          saved={saved}
          onClose={close}
          onProposed={(proposal) => {
            desk.propose(proposal);
            close();
          }}
        />
      )}
      {dialog === 'save' && (
        <SaveForm
          hedge={hedge}
          name={name}
          hedges={saved.hedges}
          onClose={close}
          onSaved={(savedAs) => {
            desk.settle(savedAs);
            close();
          }}
        />
      )}
      {typeof dialog === 'object' && (
        <TradeForm
          run={run}
          trade={hedge.trades.at(dialog.trade)}
          currency={only ?? run.summary.currencies[0].currency}
          onDone={(trade) => putTrade(dialog.trade, trade)}
          onClose={close}
        />
      )}
      <Confirm
        opened={dialog === 'delete'}
        title="Delete this hedge?"
        action="Delete hedge"
        busy={remove.isPending}
        onConfirm={() => name && remove.mutate(name)}
        onClose={close}
      >
        “{name}” and its trades will be removed from the portfolio. This cannot be undone.
      </Confirm>
    </>
  );
}

export function HedgeTab(view: RiskView) {
  return <Loaded query={useSavedHedges()}>{(saved) => <Workbench {...view} saved={saved} />}</Loaded>;
}
