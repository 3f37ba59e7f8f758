import { Button, Group, Progress, Text } from '@mantine/core';
import type { JobState } from '../../src-main/jobs/jobs.ts';
import { cancelJob } from '../api/jobs.ts';
import { formatPercent } from '../components/format.ts';
import { notifyError } from '../components/notify.ts';

export function JobProgress({ job: { id, label, done, total } }: { job: JobState }) {
  const percent = total > 0 ? (100 * done) / total : undefined;
  return (
    <Group gap="xs" wrap="nowrap">
      <Text size="xs" c="dimmed" maw={200} truncate>
        {label}
      </Text>
      <Progress w={110} size="sm" aria-label={label} value={percent ?? 100} animated={percent === undefined} />
      <Text size="xs" c="dimmed" w={36} ta="right" span>
        {percent !== undefined && formatPercent(percent, 0)}
      </Text>
      <Button variant="subtle" size="compact-xs" onClick={() => void cancelJob(id).catch(notifyError)}>
        Cancel
      </Button>
    </Group>
  );
}
