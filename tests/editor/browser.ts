import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { ensureEditorBuilt } from '../../scripts/lib/build-editor.mjs';
import { findChrome } from '../../src/cli/editor/browser.ts';
import { serve } from '../../src/cli/editor/serve.ts';
import { SOFTWARE_FLAGS } from '../../src/gpu/software-flags.ts';

const root = fileURLToPath(new URL('../..', import.meta.url));
const QUIET_FLAGS = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
];

/** The built editor on loopback, and a headless Chromium to open it in. */
export async function launchEditor({ webgpu = true } = {}) {
  const executablePath = findChrome();
  if (!executablePath) throw new Error("The editor's tests need Chrome or Chromium. Install one, or set CHROME_PATH.");
  const folder = await ensureEditorBuilt(root);
  let given = '';
  // Routing it in the browser would turn the cache off, and pass each of some hundred requests through this process.
  const server = await serve(folder, 0, new Map([['given.json', async () => given]]));
  const args = [...QUIET_FLAGS, ...(webgpu ? SOFTWARE_FLAGS : ['--disable-gpu'])];
  const browser = await chromium.launch({ executablePath, args });
  const newContext = () => browser.newContext({ viewport: { width: 1440, height: 900 }, acceptDownloads: true });
  return {
    url: server.url,
    folder,
    newContext,
    /** For what is not the editor. */
    newPage: () => browser.newPage(),
    /** A page, by default with storage of its own. `graph` opens that document, and `query` goes after the URL. */
    async open({ graph, url = server.url, query = '', viewport, before, context } = {}) {
      const page = await (context ?? (await newContext())).newPage();
      if (viewport) await page.setViewportSize(viewport);
      page.setDefaultTimeout(60_000);
      // Listening starts the interception, which a first key press could otherwise outrun.
      page.on('filechooser', () => {});
      const errors = [];
      page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
      if (graph) given = JSON.stringify(graph);
      await before?.(page);
      await page.goto(url + (graph ? `?graph=given.json${query.replace('?', '&')}` : query));
      await page.waitForFunction(() => window.sluice?.document.getState().opened > 0);
      return Object.assign(page, { errors });
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

export const graphOf = (page) => page.evaluate(() => window.sluice.document.getState().graph);

export const engineOf = async (page) =>
  JSON.parse(await page.evaluate(() => JSON.stringify(window.sluice.engine.getState())));

export const untilFrame = (page, frame) =>
  page.waitForFunction((least) => window.sluice.engine.getState().frame >= least, frame);
