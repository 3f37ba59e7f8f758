export const BASIS_POINT = 1e-4;

export const fromPercent = (percent: number): number => percent / 100;
export const fromBp = (bp: number): number => bp / 1e4;

/** Rounds to 15 digits, so that a rate typed as 4.21 comes back as 4.21. */
const tidy = (figure: number): number => Number(figure.toPrecision(15));

export const toPercent = (decimal: number): number => tidy(decimal * 100);
export const toBp = (decimal: number): number => tidy(decimal * 1e4);
