// `npm run bench` runs the usual parts, and `npm run bench -- peer models` the named ones.
import { availableParallelism, cpus, totalmem } from 'node:os';
import { againstPeer } from './against-peer.ts';
import { aMillionLoans, oneThreadAndTwo, simulatedMortgages, threadsAndWindow } from './application.ts';
import { kernelVariants } from './kernel.ts';
import { otherModels } from './models.ts';

const USUAL_PARTS = {
  peer: againstPeer,
  models: otherModels,
  kernel: kernelVariants,
  simulation: simulatedMortgages,
  scale: threadsAndWindow,
  million: aMillionLoans,
};
/** The last takes half an hour, so it runs only when named. */
const PARTS: Record<string, () => unknown> = { ...USUAL_PARTS, 'million-threads': () => oneThreadAndTwo(1_000_000, 3) };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(USUAL_PARTS);
if (!names.every((name) => Object.hasOwn(PARTS, name))) {
  console.error(`The benchmark's parts are: ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, ${memory}, Node ${process.versions.node}`);
for (const name of names) await PARTS[name]();
