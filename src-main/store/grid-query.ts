import { z } from 'zod';

/**
 * A column is a field of `LoanRecord`, `other.NAME` for a kept tape column, `maturityYear`, `status` (`valued`,
 * `failed`, `matured` or `not valued`), `model`, `creditCurve` (the one used), `hasNotice` (0 or 1), `oas`,
 * one of `FIGURE_NAMES`, or a ratio in grid-columns.ts.
 */
const column = z.string().max(600);
const cell = z.union([z.string(), z.number()]);

/** Every part that is given must hold. A null among `values` stands for a blank. */
const filter = z.object({
  column,
  values: z.array(cell.nullable()).max(1000).optional(),
  least: cell.optional(),
  most: cell.optional(),
});

export const gridQuery = z.object({
  /** Looked for in the id, borrower, segment and rating, in any case. */
  search: z.string().max(500).optional(),
  filters: z.array(filter).max(50).optional(),
  /** The default is the tape's order. Blanks come last either way. */
  sort: z.object({ column, descending: z.boolean().optional() }).optional(),
});
export type GridQuery = z.infer<typeof gridQuery>;

export const gridPage = gridQuery.extend({
  offset: z.int().min(0).default(0),
  limit: z.int().min(0).max(1000).default(200),
});

/**
 * Which figures a group adds up. Each costs time, so all but `full` leave the others at zero. All have the values and
 * both DV01s. `headline` adds the loans' other risk and `option` the option's, without key rates, which the next two add.
 */
export const groupDetail = z.enum(['headline', 'option', 'keyRates', 'optionKeyRates', 'full']);
export type GroupDetail = z.infer<typeof groupDetail>;

export const gridGroups = gridQuery.extend({
  /** Without it, each currency is one group. */
  groupBy: column.optional(),
  detail: groupDetail.default('headline'),
  limit: z.int().min(1).max(10_000).default(1000),
});
