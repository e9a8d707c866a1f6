import { readFileSync } from 'node:fs';
import { afterAll, expect, onTestFinished } from 'vitest';
import { launchEditor } from './browser.ts';

/** A browser for the tests of one file. Their pages share a cache of the editor's files, and no storage. */
export async function editorForFile(options = {}) {
  const editor = await launchEditor(options);
  afterAll(() => editor.close());
  const context = await editor.newContext();
  // It also keeps the window open, which costs more than a page does.
  const devtools = await context.newCDPSession(await context.newPage());
  return {
    ...editor,
    /** With a cache of its own. It lasts until it is closed, or the file ends. */
    openApart: editor.open,
    /** The page ends with the test, which fails if the page has thrown. */
    async open(given = {}) {
      const origin = new URL(given.url ?? editor.url).origin;
      await devtools.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb,local_storage' });
      const page = await editor.open({ ...given, context });
      onTestFinished(async () => {
        await page.close();
        expect(page.errors).toEqual([]);
      });
      return page;
    },
  };
}

export const eventually = (read) => expect.poll(read, { timeout: 120_000 });

export const selectionOf = (page) => page.evaluate(() => window.sluice.document.getState().selection);

export async function choose(page, item, menu = 'File') {
  await page.getByRole('button', { name: menu, exact: true }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

export const play = (page) =>
  page.getByRole('group', { name: 'Timeline' }).getByRole('button', { name: 'Play' }).click();

/** The file that `press` has the browser download. */
export async function saved(page, press = () => page.keyboard.press('Control+s')) {
  const [download] = await Promise.all([page.waitForEvent('download'), press()]);
  const bytes = readFileSync(await download.path());
  return { name: download.suggestedFilename(), bytes, text: String(bytes) };
}

/** `files` holds text or bytes, by name. */
export async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle(
    (given) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of given) transfer.items.add(new File([bytes], name));
      return transfer;
    },
    Object.entries(files).map(([name, content]) => [name, new Uint8Array(Buffer.from(content))]),
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}
