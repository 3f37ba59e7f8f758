import { Button, Menu, Modal, Text } from '@mantine/core';
import { IconCheck, IconChevronDown, IconFlask, IconPencil, IconPlus, IconTrash } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { useLocation } from 'wouter';
import {
  createPortfolio,
  deletePortfolio,
  openPortfolio,
  usePortfolio,
  usePortfolios,
  useSavePortfolio,
} from '../api/portfolio.ts';
import { useOpenSample } from '../api/run.ts';
import { Confirm } from '../components/Confirm.tsx';
import { formatCount } from '../components/format.ts';
import { notifyError } from '../components/notify.ts';
import { loanIdAt } from './paths.ts';
import { PortfolioNameForm } from './PortfolioNameForm.tsx';

export function PortfolioMenu() {
  const portfolio = usePortfolio();
  const portfolios = usePortfolios().data ?? [];
  const [location, navigate] = useLocation();
  const [dialog, setDialog] = useState<'new' | 'rename' | 'delete'>();
  const close = () => setDialog(undefined);
  const showBook = () => {
    close();
    navigate('/book');
  };
  const save = useSavePortfolio();
  const sample = useOpenSample();
  const remove = useMutation({
    mutationFn: () => deletePortfolio(portfolio.id),
    onSuccess: showBook,
    onError: notifyError,
  });
  const open = (id: number) => {
    if (loanIdAt(location) !== undefined) showBook();
    openPortfolio(id);
  };
  return (
    <>
      <Menu position="bottom-start" width={320}>
        <Menu.Target>
          <Button
            variant="subtle"
            color="gray"
            px="xs"
            ml={-8}
            aria-label={`Portfolio: ${portfolio.name}`}
            rightSection={<IconChevronDown size={14} />}
          >
            <Text span size="sm" fw={600} c="var(--mantine-color-text)" maw="19vw" truncate>
              {portfolio.name}
            </Text>
          </Button>
        </Menu.Target>
        <Menu.Dropdown mah="80vh" style={{ overflowY: 'auto' }}>
          {portfolios.map(({ id, name, loanCount }) => (
            <Menu.Item
              key={id}
              leftSection={<IconCheck size={15} visibility={id === portfolio.id ? 'visible' : 'hidden'} />}
              rightSection={
                <Text span size="xs" c="dimmed">
                  {formatCount(loanCount, 'loan')}
                </Text>
              }
              style={{ overflowWrap: 'anywhere' }}
              onClick={() => open(id)}
            >
              {name}
            </Menu.Item>
          ))}
          <Menu.Divider />
          <Menu.Item leftSection={<IconPlus size={15} />} onClick={() => setDialog('new')}>
            New portfolio…
          </Menu.Item>
          {!portfolios.some(({ madeUp }) => madeUp) && (
            <Menu.Item leftSection={<IconFlask size={15} />} onClick={() => sample.mutate()}>
              Open the sample book
            </Menu.Item>
          )}
          <Menu.Item leftSection={<IconPencil size={15} />} onClick={() => setDialog('rename')}>
            Rename…
          </Menu.Item>
          <Menu.Item leftSection={<IconTrash size={15} />} onClick={() => setDialog('delete')}>
            Delete…
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      <Modal opened={dialog === 'new'} onClose={close} title="New portfolio">
        <PortfolioNameForm action="Create" onSubmit={(name) => createPortfolio(name).then(showBook)} />
      </Modal>
      <Modal opened={dialog === 'rename'} onClose={close} title="Rename portfolio">
        <PortfolioNameForm
          name={portfolio.name}
          action="Rename"
          onSubmit={(name) => save.mutateAsync({ name }).then(close)}
        />
      </Modal>
      <Confirm
        opened={dialog === 'delete'}
        title="Delete this portfolio?"
        action="Delete portfolio"
        busy={remove.isPending}
        onConfirm={() => remove.mutate()}
        onClose={close}
      >
        “{portfolio.name}” goes with its {formatCount(portfolio.loanCount, 'loan')}, its curves and its runs. This
        cannot be undone.
      </Confirm>
    </>
  );
}
