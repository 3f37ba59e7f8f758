const DAYS: Record<string, number> = { D: 1, W: 7, M: 365 / 12, Y: 365 };

export const tenorInYears = (tenor: string): number => (parseFloat(tenor) * DAYS[tenor.slice(-1)]) / 365;

/** For `sort`: 2Y comes before 10Y. */
export const tenorOrder = (one: string, other: string): number => tenorInYears(one) - tenorInYears(other);
