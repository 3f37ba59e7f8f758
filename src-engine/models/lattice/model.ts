import { Refusal } from '../../refusal.ts';
import type { LoanModel } from '../model.ts';

export function latticeModel(distribution: 'lognormal' | 'normal'): LoanModel {
  throw new Refusal(`The ${distribution} lattice is not available.`);
}
