import { expect, test } from 'vitest';
import { DIVISION, jellyWith, preset } from '../lab/scenes.ts';
import { engineOf, untilFrame } from './browser.ts';
import { handsOn } from './hands.ts';
import { choose, editorForFile, eventually, play, selectionOf } from './pages.ts';

const editor = await editorForFile();
let page: Awaited<ReturnType<typeof editor.open>>;

const button = (name) => page.getByRole('button', { name, exact: true });
const current = () => page.getByRole('list', { name: 'Nodes of the substep' }).locator('[aria-current]').textContent();
const displayed = () => page.getByRole('region', { name: 'Displayed wire' }).textContent();

test('a blow-up lands on the node and the particle, and the run steps node by node once it is mended', async () => {
  page = await editor.open({ graph: jellyWith(`param divisor = 0; ${DIVISION.replace('f32(id) - 37.0', 'divisor')}`) });
  // A graph that brings code opens paused.
  await play(page);
  await page.getByRole('img', { name: 'At fault: particle 37' }).waitFor();
  expect(await page.getByRole('alert').filter({ hasText: 'The run stopped' }).textContent()).toMatch(
    /^mpm\/planted: in substep \d+ its velocity .*particle 37, at /,
  );
  await eventually(current).toMatch(/first at fault.*mpm\/planted/);
  await eventually(displayed).toContain('mpm/planted');
  expect(await selectionOf(page)).toEqual(['planted']);
  await button('Previous node').click();
  await eventually(displayed).toContain('mpm/g2p');

  // An edit goes back to the start of the frame.
  await button('Next node').click();
  await handsOn(page).set('divisor', 1);
  await eventually(async () => {
    const { halt, fault, frame, time } = await engineOf(page);
    return { halt, fault, frame, time };
  }).toEqual({ frame: 1, time: 1 / 24 });

  await button('Step by node').click();
  await eventually(current).toContain('mpm/sort');
  await page.keyboard.press(']');
  await eventually(current).toContain('mpm/p2g');
  for (let substep = 2; (await engineOf(page)).frame === 1; substep++) {
    await button('Next substep').click();
    await page.waitForFunction((next) => {
      const { halt } = window.sluice.engine.getState();
      return halt?.substep === next || halt?.frame === 3;
    }, substep);
  }
  const { halt, fault, history } = await engineOf(page);
  expect([halt.frame, halt.substep, fault, history.probes.mass.length]).toEqual([3, 1, undefined, 3]);
  await button('Stop stepping').click();
  await button('Step by node').waitFor();
  await page.getByRole('region', { name: 'Displayed wire' }).waitFor({ state: 'detached' });
});

test("the ledger's table and badges put PIC's loss of angular momentum on G2P, and show none for APIC", async () => {
  page = await editor.open({ graph: preset('spinning-disc', { resolution: 40 }) });
  await untilFrame(page, 1);
  // Which changes pass for rounding depends on the frame.
  await handsOn(page).set('Go to frame', 1);
  await eventually(() => engineOf(page)).toMatchObject({ frame: 1, playing: false });
  await choose(page, 'Ledger', 'Lab');
  const table = page.getByRole('table', { name: 'Ledger' });
  const spins = () =>
    table
      .locator('tbody tr')
      .evaluateAll((rows) => rows.map(({ cells }) => [cells[0].textContent, cells[4].textContent]))
      .then((rows) => rows.filter(([, text]) => text !== '·'));
  await eventually(spins).toEqual([['pic/g2p', expect.stringMatching(/^-/)]]);
  await table.getByRole('button', { name: 'Angular momentum' }).click();
  const badge = (id) => handsOn(page).node(id).locator('.badge');
  await eventually(() => badge('pic').textContent()).toMatch(/^L -/);
  await table.getByRole('button', { name: 'pic/g2p' }).click();
  await eventually(() => badge('g2p').textContent()).toMatch(/^L -/);
  expect(await badge('p2g').textContent()).toBe('L 0');

  await page.getByRole('combobox', { name: 'Matter' }).selectOption('apic');
  await table.getByRole('button', { name: 'apic/g2p' }).waitFor();
  expect(await spins()).toEqual([]);
  await page.getByRole('tab', { name: 'Plots' }).click();
  await eventually(async () => (await engineOf(page)).badges).toBeUndefined();
});
