import type { Services } from '../services.ts';
import type { Portfolio } from '../store/portfolios.ts';

export async function createSample(services: Services): Promise<Portfolio> {
  return services.store.portfolios.create({ name: 'Sample book', madeUp: true });
}
