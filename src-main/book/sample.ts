import { join } from 'node:path';
import { loadFile } from '../files/input.ts';
import { readCds } from '../files/market/cds.ts';
import { readSwaptionVols } from '../files/market/vols.ts';
import { readYieldCurve } from '../files/market/yield-curve.ts';
import { readTape } from '../files/tape/tape.ts';
import { saveMarket } from '../imports/markets.ts';
import { paths } from '../paths.ts';
import type { Portfolio } from '../store/portfolios.ts';
import type { Store } from '../store/store.ts';

const NAME = 'Sample book';

const example = (name: string) => loadFile(join(paths.examples, `sample-${name}.csv`));

/** Reads the made-up book in examples/ as any other files are read. One that is already there is returned as it is. */
export async function openSample(store: Store): Promise<Portfolio> {
  const { curve } = await readYieldCurve(await example('curve'), { currency: 'USD' });
  const answers = { asOf: curve.asOf, currency: curve.currency };
  const { curves } = await readCds(await example('cds'), answers);
  const { vols } = await readSwaptionVols(await example('vols'), answers);
  const tapeFile = await example('loans');
  const tape = await readTape(tapeFile, answers);
  return store.transaction(() => {
    const portfolios = store.portfolios.list();
    const existing = portfolios.find(({ madeUp }) => madeUp);
    if (existing) return existing;
    let name = NAME;
    for (let copy = 2; store.portfolios.find(name); copy++) name = `${NAME} ${copy}`;
    const { id } = store.portfolios.create({ name, madeUp: true });
    store.yieldCurves.save(id, [curve]);
    store.creditCurves.save(id, curves);
    saveMarket(store, id, { kind: 'vols', vols });
    store.loans.add(id, tape.loans);
    store.tapes.note(id, { ...tape, name: tapeFile.name });
    return store.portfolios.get(id);
  });
}
