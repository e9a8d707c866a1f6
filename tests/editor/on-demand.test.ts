import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { families } from '../../nodes/index.ts';
import { graphOf as graphWith, node } from '../support/graphs.ts';
import { engineOf, graphOf } from './browser.ts';
import { handsOn } from './hands.ts';
import { editorForFile } from './pages.ts';

const editor = await editorForFile();

const BOX = graphWith({ box: node('box') });
const typesOf = async (page) => Object.values((await graphOf(page)).nodes).map(({ type }) => type);

test("each node's file is named after its type, by which the editor finds its family", () => {
  expect([...families].filter(([type, family]) => !existsSync(`nodes/${family}/${type}.ts`))).toEqual([]);
});

test('a search and a paste wait for nodes that are slow to come, and a reload restores them', async () => {
  let release: () => void;
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  const before = (page) => page.route('**/family-materials-*', (route) => released.then(() => route.continue()));
  const page = await editor.open({ graph: BOX, before });
  const hands = handsOn(page);
  await hands.select('box');
  await page.mouse.move(...(await hands.spot([0.2, 0.2])));
  const copied = graphWith({ law: node('hencky'), sand: node('drucker-prager', { material: 'law.material' }) });
  await hands.canvas.evaluate((canvas, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    canvas.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, JSON.stringify(copied));
  await hands.add('neo-hookean', await hands.spot([0.8, 0.2]));
  expect(await typesOf(page)).toEqual(['box']);
  release();
  await expect
    .poll(() => typesOf(page), { timeout: 20_000 })
    .toEqual(['box', 'hencky', 'drucker-prager', 'neo-hookean']);

  // A reload that cannot fetch them loses nothing.
  await page.route('**/family-materials-*', (route) => route.abort());
  await page.reload();
  await page.getByText(/could not be fetched/).waitFor();
  await page.unroute('**/family-materials-*');
  await page.reload();
  await hands.node('sand').waitFor();
  expect(await hands.node('sand').getByRole('heading').textContent()).toMatch(/Drucker.Prager/);
  expect((await graphOf(page)).nodes.sand.inputs).toEqual({ material: 'law.material' });
});

test('a misspelt type is matched against every family', async () => {
  const page = await editor.open({ graph: graphWith({ law: node('henky') }) });
  await expect.poll(async () => (await engineOf(page)).fault?.message, { timeout: 20_000 }).toContain('"hencky"');
});

test('a graph whose nodes cannot be fetched is not opened, and the user is told why', async () => {
  const before = (page) => page.route('**/family-shapes-*', (route) => route.abort());
  const page = await editor.open({ graph: BOX, before });
  await page.getByText(/could not be fetched/).waitFor();
  expect(await typesOf(page)).toEqual([]);
});
