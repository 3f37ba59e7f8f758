/** By the name that a model gives its results. One that is not listed is shown by that name alone. */
const MODELS = new Map([
  ['rates', ['Rates', 'The borrower prepays optimally as Hull-White rates move.']],
  ['credit', ['Credit', 'The borrower prepays optimally as its default intensity moves.']],
  ['joint', ['Rates and credit', 'The borrower prepays optimally as rates and its default intensity move together.']],
  ['lattice-normal', ['Normal lattice', 'The borrower prepays optimally on a binomial lattice of normal rates.']],
  [
    'lattice-lognormal',
    ['Lognormal lattice', 'The borrower prepays optimally on a binomial lattice of lognormal rates.'],
  ],
  ['fixed-speed', ['Fixed speed', 'A set share of the balance is prepaid, whatever rates do.']],
  ['behavioural', ['Behavioural', 'Prepayment follows the incentive to refinance, on simulated rates.']],
]);

export const modelLabel = (name: string): string => MODELS.get(name)?.[0] ?? name;

export const modelMeaning = (name: string): string | undefined => MODELS.get(name)?.[1];
