// Starts a packed tree's own entry under Node, with the fake in Electron's place, and values the sample book.
import { registerHooks } from 'node:module';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { fakeElectron } from '../support/fake-electron.ts';

const { electron, seen, becomeReady } = fakeElectron();
Object.assign(globalThis, { electron });
const fake = `data:text/javascript,export const { ${Object.keys(electron)} } = globalThis.electron`;
registerHooks({
  resolve: (name, context, next) => (name === 'electron' ? { url: fake, shortCircuit: true } : next(name, context)),
});

await import(pathToFileURL(process.argv[2]).href);
await becomeReady();

async function ask(path: string, body?: object) {
  const init = body && { method: 'POST', body: JSON.stringify(body), headers: { 'content-type': 'application/json' } };
  const answer = await seen.serve!(new Request(`app://loanbook/api/${path}`, init));
  if (!answer.ok) throw new Error(`${path}: ${await answer.text()}`);
  return answer.json();
}

async function finish(job) {
  while (job.status === 'running') job = await setTimeout(50).then(() => ask(`jobs/${job.id}`));
  if (job.status !== 'done') throw new Error(JSON.stringify(job));
  return job.result;
}

const portfolio = await ask('portfolios/sample', {});
const { runId } = await finish(await ask('runs', { portfolioId: portfolio.id, measures: 'value' }));
const { run } = await ask(`runs/${runId}`);
// Deleting a run opens the store on a worker, which needs SQLite and the migrations outside the archive.
const deletion = await seen.serve!(new Request(`app://loanbook/api/runs/${runId}`, { method: 'DELETE' }));

// A reload asks for the address with its route.
const page = await (await seen.serve!(new Request(`${seen.windows[0].state.url}#/book`))).text();

electron.app.emit('will-quit', { preventDefault() {} });
while (seen.exitCode === undefined) await setTimeout(20);
const { errors, exitCode } = seen;
const { count, failedCount, total } = run.summary;
console.log(
  JSON.stringify({ errors, exitCode, page, count, failedCount, value: total.totals.value, deletion: deletion.status }),
);
