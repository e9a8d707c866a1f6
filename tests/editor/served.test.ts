import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../src/cli/editor/serve.ts';
import { folderWith, graphText } from '../cli/sluice.ts';
import { encodingsOf } from '../support/encodings.ts';
import { DOUBLING_PLUGIN } from '../support/plugin.ts';
import { engineOf, graphOf } from './browser.ts';
import { handsOn } from './hands.ts';
import { drop, editorForFile } from './pages.ts';

const editor = await editorForFile();

const TEXT = graphText(
  { mine: { type: 'acme-double', params: { of: 21 } }, answer: { type: 'probe', inputs: { value: 'mine.value' } } },
  { title: 'Волна 波' },
);

test("a plugin's node runs and can be added, and files open in any encoding, under any name, within the limits", async () => {
  const { cwd, text } = folderWith({ 'волна 1.json': TEXT, 'мои узлы.mjs': DOUBLING_PLUGIN });
  const [, opening] = /open (\S+)/.exec(text(['edit', 'волна 1.json', '--plugin', 'мои узлы.mjs', '--out', 'site']));
  const site = await serve(join(cwd, 'site'), 0);
  onTestFinished(site.close);
  const page = await editor.open({ url: site.url, query: opening });
  const documentName = () => page.evaluate(() => window.sluice.document.getState().name);
  expect(await documentName()).toBe('волна 1');
  await expect.poll(async () => (await engineOf(page)).history.probes.answer?.[0], { timeout: 60_000 }).toBe(42);
  const hands = handsOn(page);
  const added = await hands.add('Acme Double', await hands.spot([0.8, 0.2]));
  expect((await graphOf(page)).nodes[added].type).toBe('acme-double');

  for (const [name, bytes] of Object.entries(encodingsOf(TEXT.replaceAll(',', ',\n')))) {
    await drop(page, { [`${name}.json`]: bytes });
    await expect.poll(documentName, { timeout: 30_000 }).toBe(name);
    expect(await graphOf(page)).toEqual(JSON.parse(TEXT));
  }
  await drop(page, { 'deep.json': '['.repeat(100) + ']'.repeat(100) });
  await page.getByText('deep.json nests its brackets more than 64 deep').waitFor();
});
