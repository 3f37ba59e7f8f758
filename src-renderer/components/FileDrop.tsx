import { Button, FileButton, Text } from '@mantine/core';
import { IconUpload } from '@tabler/icons-react';
import { type ReactNode, useRef, useState } from 'react';
import classes from './components.module.css';

interface FileDropProps {
  /** The button's text, as "Choose a loan tape". */
  label: string;
  /** As `.csv,.xlsx`. */
  accept?: string;
  onFile(file: File): void;
  /** What the file should hold. */
  children?: ReactNode;
}

export function FileDrop({ label, accept, onFile, children }: FileDropProps) {
  const [over, setOver] = useState(false);
  const reset = useRef<() => void>(null);
  const take = (file: File | null | undefined) => {
    if (file) onFile(file);
    reset.current?.();
  };
  return (
    <div
      className={classes.drop}
      data-over={over || undefined}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        take(event.dataTransfer.files[0]);
      }}
    >
      <FileButton onChange={take} accept={accept} resetRef={reset} inputProps={{ 'aria-label': label }}>
        {(props) => (
          <Button {...props} variant="default" leftSection={<IconUpload size={15} />}>
            {label}
          </Button>
        )}
      </FileButton>
      <Text size="xs" c="dimmed" maw={520}>
        or drop it here. {children}
      </Text>
    </div>
  );
}
