import { Button, Modal } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { MarketImport } from '../../import/MarketImport.tsx';

export function ImportVols({ variant }: { variant: 'filled' | 'default' }) {
  const [opened, { open, close }] = useDisclosure();
  return (
    <>
      <Button variant={variant} onClick={open}>
        Import volatilities
      </Button>
      <Modal opened={opened} onClose={close} title="Import swaption volatilities" size={860}>
        <MarketImport kind="vols" onSaved={close} />
      </Modal>
    </>
  );
}
