import type { TaskContext } from '../tasks.ts';
import { type GroupRequest, groupStatistics } from './groups.ts';

export { calibrate } from './calibration.ts';
export { priceTrades, proposeTrades } from './trade-pricing.ts';

export async function groupsOfRun(
  { runId, request }: { runId: number; request: GroupRequest },
  { openStore }: TaskContext,
) {
  const store = await openStore();
  return groupStatistics(store, store.runs.get(runId), request);
}
