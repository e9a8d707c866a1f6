import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { engineOf, graphOf, untilFrame } from './browser.ts';
import { choose, editorForFile, play, saved } from './pages.ts';

const editor = await editorForFile();

test("the Convergence panel finds an advection's order, can be cancelled, and leaves the run as it was", async () => {
  const graph = JSON.parse(readFileSync(new URL('../../examples/carried-wave.json', import.meta.url), 'utf8'));
  graph.params.resolution.default = 64;
  const page = await editor.open({ graph });
  await play(page);
  await untilFrame(page, 1);
  await page.evaluate(() => window.sluice.engine.setState({ playing: false }));
  await choose(page, 'Convergence', 'Lab');
  const panel = page.getByRole('region', { name: 'Convergence study' });
  const [run, status] = [panel.getByRole('button', { name: 'Run study' }), panel.getByRole('status')];
  const order = async () => Number(/order is (\d\.\d\d)/.exec(await status.innerText())[1]);

  await panel.getByLabel('Probe').selectOption('gauge');
  expect(await panel.getByLabel('Levels').getAttribute('placeholder')).toBe('16, 32, 64');
  await run.click();
  expect(Math.abs((await order()) - 2)).toBeLessThan(0.1);
  expect(await status.innerText()).toMatch(/tend to −0\.70[67]/);
  expect(
    await panel.getByRole('img', { name: /gauge at 0.375 s/ }).evaluate((img) => img.decode().then(() => true)),
  ).toBe(true);
  // The study took its turns after any frame that was in hand at the pause.
  const settled = async () => {
    const { frame, history, cache, playing } = await engineOf(page);
    return { frame, history, cache, playing, graph: await graphOf(page) };
  };
  const before = await settled();

  await panel.getByLabel('Last frame').fill('1000000');
  await run.click();
  await panel.getByText(/Level 1 of 3, at 16: frame \d+ of 1000000/).waitFor();
  await panel.getByRole('button', { name: 'Cancel' }).click();
  await panel.getByLabel('Last frame').fill('');
  await panel.getByLabel('Levels').fill('2, 16, 32');
  await run.click();
  expect(await panel.getByRole('alert').innerText()).toMatch(/With resolution = 2: .*at least 4/);

  await panel.getByLabel('Levels').fill('16, 24, 40');
  await panel.getByLabel('Exact value').fill('exact');
  await run.click();
  await panel.getByRole('cell', { name: '40', exact: true }).waitFor();
  expect(Math.abs((await order()) - 2)).toBeLessThan(0.1);
  const { text } = await saved(page, () => panel.getByRole('button', { name: 'CSV' }).click());
  const rows = text
    .trim()
    .split('\r\n')
    .map((row) => row.split(','));
  expect(rows.map(([level]) => level)).toEqual(['resolution', '16', '24', '40']);
  expect(Number(rows[1][2])).toBeCloseTo(-Math.SQRT1_2, 3);
  expect(await settled()).toEqual(before);
}, 180_000);
