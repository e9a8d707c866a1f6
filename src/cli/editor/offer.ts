import { createInterface } from 'node:readline';
import { thisMachine } from '../adapter/machine.ts';
import { adapterOf, allowedSources, search } from '../adapter/search.ts';
import { findChrome, hasDisplay, openDefaultBrowser, openSoftwareBrowser } from './browser.ts';

const HEADLESS = '"sluice run dam-break --out out" renders with no browser.';

/** Asks only the system's own drivers, so that nothing is installed. */
async function hasHardware(): Promise<boolean> {
  const sources = allowedSources(process.env.SLUICE_ADAPTER).filter((source) => source === 'hardware');
  return adapterOf(await search(thisMachine(), sources)) !== undefined;
}

function agrees(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr, terminal: false });
  return new Promise((resolve) => {
    terminal.once('close', () => resolve(false));
    terminal.question(`${question} [Y/n] `, (answer) => {
      resolve(/^(y|yes)?$/i.test(answer.trim()));
      terminal.close();
    });
  });
}

/** Opens the editor in a browser that can run it, or says why not. */
export async function showInBrowser(url: string, software: boolean): Promise<void> {
  if (!hasDisplay()) {
    if (process.env.BROWSER && !software) return openDefaultBrowser(url);
    const { port } = new URL(url);
    return console.error(
      `There is no display to open a browser on. From another machine, forward the port: ssh -L ${port}:127.0.0.1:${port} HOST`,
    );
  }
  if (!software && (await hasHardware())) return openDefaultBrowser(url);
  if (!software)
    console.error('Found no hardware GPU adapter, so your usual browser may edit graphs but not run them.');
  const chrome = findChrome();
  if (!chrome) {
    console.error(`To run them on the CPU, install Chrome or Chromium, or set CHROME_PATH. ${HEADLESS}`);
    return openDefaultBrowser(url);
  }
  if (!software && !process.stdin.isTTY)
    return console.error(`To open ${chrome} on a software adapter, add --software: npm start -- --software`);
  if (!software && !(await agrees(`Open ${chrome} on a software adapter, in a temporary profile?`)))
    return openDefaultBrowser(url);
  console.error(
    'Opening the browser in a temporary profile. Its autosaves go when it closes, so save graphs to files.',
  );
  openSoftwareBrowser(chrome, url);
}
