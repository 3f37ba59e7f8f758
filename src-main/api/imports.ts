import { rm } from 'node:fs/promises';
import { Hono } from 'hono';
import { z } from 'zod';
import { name } from '../book/fields.ts';
import { NotFound } from '../failure.ts';
import { fileAnswers } from '../files/answers.ts';
import { checkFileSize } from '../files/limits.ts';
import { TAPE_FIELDS, type TapeField } from '../files/tape/fields.ts';
import { deleteMapping, likeliestMapping, listMappings, tapeMapping } from '../imports/mappings.ts';
import { MARKET_KINDS, saveMarket } from '../imports/markets.ts';
import type * as importTasks from '../imports/tasks.ts';
import { template, TEMPLATE_FORMATS, TEMPLATE_KINDS } from '../imports/templates.ts';
import { uploadsOf } from '../imports/uploads.ts';
import type { Services } from '../services.ts';
import { checked, idText } from './checked.ts';

const reading = z.object({ fileId: z.int(), answers: fileAnswers });
const forPortfolio = reading.extend({ portfolioId: z.int() });
const market = forPortfolio.extend({ kind: z.enum(MARKET_KINDS) });
const column = reading.extend({
  heading: z.string(),
  field: z.enum(Object.keys(TAPE_FIELDS) as TapeField[]).optional(),
});
const saving = z.object({ previewId: z.int(), mode: z.enum(['replace', 'add']), mapping: tapeMapping.optional() });

export function importRoutes(services: Services) {
  const uploads = uploadsOf(services);
  const tasks = services.pool.tasks<typeof importTasks>('imports');
  const withUpload = <Request extends { fileId: number }>(request: Request) => ({
    ...request,
    upload: uploads.get(request.fileId),
  });

  /** The tape last previewed, which is what a save takes. It is ready once it has a date. */
  let staged: { previewId: number; fileId: number; portfolioId: number; stagedFile: string; asOf?: string } | undefined;
  let lastPreviewId = 0;
  async function dropStaged(): Promise<void> {
    const file = staged?.stagedFile;
    staged = undefined;
    // Windows cannot remove a file that a stopping worker still holds. It goes with the scratch folder.
    if (file) await rm(file, { force: true }).catch(() => {});
  }

  return new Hono()
    .post('/files', checked('query', z.object({ name })), async (c) => {
      const file = c.req.valid('query');
      return c.json({ fileId: await uploads.add(file.name, c.req.raw.body ?? []), name: file.name });
    })
    .get('/files/fits', checked('query', z.object({ name, size: idText })), (c) => {
      checkFileSize(c.req.valid('query').name, c.req.valid('query').size);
      return c.json({ fits: true });
    })
    .delete('/files/:fileId', checked('param', z.object({ fileId: idText })), async (c) => {
      const { fileId } = c.req.valid('param');
      if (staged?.fileId === fileId) await dropStaged();
      await uploads.remove(fileId);
      return c.json({ deleted: true });
    })
    .post('/tape/outline', checked('json', reading), async (c) => {
      const outline = await tasks.run('outline', withUpload(c.req.valid('json')));
      const suggested = likeliestMapping(listMappings(services.store), outline.headings);
      return c.json({ ...outline, suggested });
    })
    .post('/tape/values', checked('json', column), async (c) =>
      c.json(await tasks.run('columnValues', withUpload(c.req.valid('json')))),
    )
    .post('/tape/preview', checked('json', forPortfolio), (c) => {
      const request = withUpload(c.req.valid('json'));
      void dropStaged();
      const own: NonNullable<typeof staged> = {
        ...request,
        previewId: ++lastPreviewId,
        stagedFile: services.scratchFile(),
      };
      staged = own;
      const started = services.jobs.start(`Reading ${request.upload.name}`, async (job) => {
        const preview = await tasks.run('previewTape', { ...request, stagedFile: own.stagedFile }, job);
        if (preview.totals.count > 0) own.asOf = preview.asOf;
        return { ...preview, previewId: own.previewId };
      });
      return c.json(started);
    })
    .post('/tape/excluded', checked('json', forPortfolio), async (c) =>
      c.text(await tasks.run('excludedRows', withUpload(c.req.valid('json')))),
    )
    .post('/tape/save', checked('json', saving), (c) => {
      const { previewId, mode, mapping } = c.req.valid('json');
      if (staged?.previewId !== previewId || staged.asOf === undefined)
        throw new NotFound('No loans are waiting to be saved. Choose the file again.');
      const { portfolioId, stagedFile } = staged;
      const asOf = staged.asOf === services.store.portfolios.get(portfolioId).asOf ? undefined : staged.asOf;
      const started = services.jobs.start('Saving the tape', () =>
        tasks.run('commitTape', { portfolio: portfolioId, stagedFile, mode, asOf, mapping }),
      );
      return c.json(started);
    })
    .get('/mappings', (c) => c.json(listMappings(services.store)))
    .delete('/mappings', checked('json', z.object({ name })), (c) =>
      c.json({ deleted: deleteMapping(services.store, c.req.valid('json').name) }),
    )
    .post('/market/preview', checked('json', market), async (c) =>
      c.json(await tasks.run('readMarket', withUpload(c.req.valid('json')))),
    )
    .post('/market/save', checked('json', market.extend({ moveDate: z.boolean() })), async (c) => {
      const { moveDate, ...request } = withUpload(c.req.valid('json'));
      const read = await tasks.run('readMarket', request);
      const { store } = services;
      store.transaction(() => {
        saveMarket(store, request.portfolioId, read);
        if (moveDate) store.portfolios.update(request.portfolioId, { asOf: read.asOf });
      });
      return c.json({ asOf: read.asOf });
    })
    .get(
      '/templates',
      checked('query', z.object({ kind: z.enum(TEMPLATE_KINDS), format: z.enum(TEMPLATE_FORMATS) })),
      async (c) => c.body(await template(c.req.valid('query').kind, c.req.valid('query').format)),
    );
}
