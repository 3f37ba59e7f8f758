import type { Command } from 'commander';
import { example, print, printJson, wholeNumberOption } from '../output.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs until it is told to stop. */
export async function serve({ port = 0, open = false, json = false }): Promise<void> {
  const [{ withServices }, { startBrowserHost }, { openBrowser }] = await Promise.all([
    import('../../../services.ts'),
    import('../../browser/server.ts'),
    import('../../browser/open-browser.ts'),
  ]);
  await withServices({}, async (services) => {
    const stopped = new Promise((resolve) => STOP_SIGNALS.forEach((signal) => process.on(signal, resolve)));
    const host = await startBrowserHost(services, port);
    if (json) await printJson({ address: host.address });
    else print(`Loanbook is at ${host.address}\nPress Ctrl+C to stop it.`);
    if (open) openBrowser(host.address, `${services.scratchFile()}.html`);
    await stopped;
    await host.close();
  });
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the application to a browser on this machine, and print its address')
    .option('--port <number>', 'a free one unless given', wholeNumberOption(0, 65_535))
    .option('--open', 'open the address in the default browser')
    .option('--json', 'print the address as JSON')
    .addHelpText('after', example('loanbook serve --port 8765'))
    .action(serve);
}
