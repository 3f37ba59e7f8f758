import { Button, Group, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { messageOf } from '../api/refusal.ts';

interface PortfolioNameFormProps {
  name?: string;
  /** The button's text. */
  action: string;
  onSubmit(name: string): Promise<unknown>;
}

export function PortfolioNameForm({ name: firstName = '', action, onSubmit }: PortfolioNameFormProps) {
  const [name, setName] = useState(firstName);
  const submit = useMutation({ mutationFn: () => onSubmit(name) });
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        submit.mutate();
      }}
    >
      <Group gap="xs" align="flex-start" wrap="nowrap">
        <TextInput
          aria-label="Portfolio name"
          placeholder="Portfolio name"
          autoComplete="off"
          data-autofocus
          flex={1}
          value={name}
          error={submit.error && messageOf(submit.error)}
          onChange={({ currentTarget }) => {
            setName(currentTarget.value);
            submit.reset();
          }}
        />
        <Button type="submit" variant="default" loading={submit.isPending}>
          {action}
        </Button>
      </Group>
    </form>
  );
}
