import type { LoanTerms } from '../loans/terms.ts';
import { behaviourModelFor } from './behaviour/model.ts';
import { latticeModel } from './lattice/model.ts';
import type { LoanCase, LoanModel } from './model.ts';
import type { ExerciseDriver } from './settings.ts';
import { creditModel, hullWhiteModel, jointModel } from './sweep/model.ts';

/** The model that the loan's terms and the portfolio's settings ask for. */
export function modelFor(loan: LoanCase): LoanModel {
  const { terms, settings } = loan;
  const behavioural = behaviourModelFor(loan);
  if (behavioural) return behavioural;
  const driver = settings.driver === 'auto' ? naturalDriver(terms) : settings.driver;
  if (driver !== 'rates') return driver === 'credit' ? creditModel : jointModel;
  // The lattices value fixed coupons only.
  const rateModel = terms.floating ? 'hull-white' : (terms.rateModel ?? settings.rateModel);
  return rateModel === 'hull-white'
    ? hullWhiteModel
    : latticeModel(rateModel === 'lattice-normal' ? 'normal' : 'lognormal');
}

function naturalDriver({ floating }: LoanTerms): ExerciseDriver {
  if (!floating) return 'rates';
  return floating.floor === undefined && floating.cap === undefined ? 'credit' : 'joint';
}
