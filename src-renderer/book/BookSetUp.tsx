import { Button, Group, Text, ThemeIcon } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { type PortfolioFacts, usePortfolio } from '../api/portfolio.ts';
import { useRun } from '../api/run.ts';
import { formatCount, formatDate } from '../components/format.ts';
import { Section } from '../components/Page.tsx';
import { NEW_LOAN_PATH } from '../shell/paths.ts';
import classes from './book.module.css';

interface StepProps {
  number: number;
  title: string;
  done: boolean;
  text: string;
  children: ReactNode;
}

function Step({ number, title, done, text, children }: StepProps) {
  return (
    <Section>
      <Group gap="xs" wrap="nowrap">
        <ThemeIcon radius="xl" size={22} variant="light" color={done ? 'green' : 'gray'} fz="xs" fw={600}>
          {done ? <IconCheck size={14} role="img" title="Done" /> : number}
        </ThemeIcon>
        <Text fw={600}>{title}</Text>
      </Group>
      <Text size="xs" c="dimmed" flex={1}>
        {text}
      </Text>
      <Group gap="xs">{children}</Group>
    </Section>
  );
}

/** The way from an empty portfolio to its first valuation. The next step's button stands out. */
export function BookSetUp({ facts: { loanCurrencies, curveCurrencies, creditCurves } }: { facts: PortfolioFacts }) {
  const { loanCount, asOf } = usePortfolio();
  const { valuing, valueBook } = useRun();
  const lacking = loanCurrencies.filter((currency) => !curveCurrencies.includes(currency));
  const hasLoans = loanCount > 0;
  const hasCurves = curveCurrencies.length > 0 && lacking.length === 0;
  const link = (href: string, text: string, next = false) => (
    <Button component={Link} href={href} variant={next ? 'filled' : 'default'}>
      {text}
    </Button>
  );
  const curveText = () => {
    if (hasCurves) return `${curveCurrencies.join(', ')}, as of ${formatDate(asOf)}.`;
    if (lacking.length > 0) return `None yet for ${lacking.join(', ')} dated ${formatDate(asOf)} or earlier.`;
    return 'One for each currency. Central banks’ downloads are read as they come.';
  };
  return (
    <div className={classes.steps}>
      <Step
        number={1}
        title="Loans"
        done={hasLoans}
        text={
          hasLoans
            ? `${formatCount(loanCount, 'loan')} in the book.`
            : 'A CSV file or a workbook, with at least a balance, a rate and a maturity.'
        }
      >
        {link('/import', 'Import a tape', !hasLoans)}
        {link(NEW_LOAN_PATH, 'Enter a loan')}
      </Step>
      <Step number={2} title="Yield curve" done={hasCurves} text={curveText()}>
        {link('/curves/yield', 'Import a yield curve', hasLoans && !hasCurves)}
      </Step>
      <Step
        number={3}
        title="Credit curves"
        done={creditCurves.length > 0}
        text={
          creditCurves.length > 0
            ? `${formatCount(creditCurves.length, 'curve')}.`
            : 'Optional. A loan with no curve and no PD is valued with no default risk.'
        }
      >
        {link('/curves/credit', 'Import credit curves')}
      </Step>
      <Step
        number={4}
        title="Valuation"
        done={false}
        text="The value, credit loss, option cost and risk of every loan."
      >
        <Button
          variant={hasLoans && hasCurves ? 'filled' : 'default'}
          disabled={!hasLoans}
          loading={valuing}
          onClick={valueBook}
        >
          Value the book
        </Button>
      </Step>
    </div>
  );
}
