import { expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { withSettings } from '../scenes/scene.ts';
import { engineOf, graphOf } from './browser.ts';
import { handsOn } from './hands.ts';
import { choose, editorForFile, eventually } from './pages.ts';
import { counter } from './small-graphs.ts';

const editor = await editorForFile();

/** A page that is paused at a frame, with what the tests do on it. */
async function pausedAt(frame, graph) {
  const page = await editor.open({ graph });
  const reaches = (state) => eventually(() => engineOf(page)).toMatchObject(state);
  const button = (name) => page.getByRole('button', { name, exact: true });
  async function goTo(wanted, reached = wanted) {
    await page.getByRole('textbox', { name: 'Go to frame' }).fill(String(wanted));
    await page.keyboard.press('Enter');
    await reaches({ frame: reached, playing: false, status: 'ready' });
  }
  await reaches({ running: true });
  // It played for a while on opening, and must not keep those frames.
  await goTo(1);
  await button('Reset to the first state').click();
  await reaches({ frame: 0, cache: { ranges: [{ last: 0 }] } });
  await goTo(frame);
  await page.keyboard.press('Control+Shift+F');
  await reaches({ fork: { at: frame } });
  return { page, reaches, button, goTo };
}

test('a light box: an unchanged fork has the same bits, the weak branch fails alone, and A is kept', async () => {
  const settings = { dim: 2, resolution: 16, density: 50, coupling: 'monolithic' };
  const { page, button, goTo } = await pausedAt(2, withSettings(presets.get('floating-box'), settings));
  await goTo(4);
  await page.getByText('The two states are identical, to the bit.').waitFor();
  const pictures = () => page.locator('.scene canvas').evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
  await eventually(async () => (await pictures()).map((url, _, [first]) => url === first)).toEqual([true, true]);

  await page.getByRole('combobox', { name: 'coupling', exact: true }).selectOption('weak');
  await page.getByRole('row', { name: 'coupling monolithic weak' }).waitFor();
  await goTo(12);
  const { fork, fault, history, parentHistory } = await engineOf(page);
  const { A, B } = fork.branches;
  expect([fault, A.fault, A.frame, B.fault.frame]).toEqual([undefined, undefined, 12, B.frame + 1]);
  await page
    .getByRole('alert')
    .filter({ hasText: /^B failed at frame.*blown up/ })
    .first()
    .waitFor();
  expect([parentHistory.time.length, history.time.length]).toEqual([13, B.frame + 1]);
  expect(history.probes.submerged.slice(0, 5)).toEqual(parentHistory.probes.submerged.slice(0, 5));

  await goTo(5);
  await button('Difference').click();
  await page.getByRole('region', { name: 'Legend' }).getByText('|B − A|').waitFor();
  expect((await engineOf(page)).fork.difference.largest).toBeGreaterThan(0.01);

  await button('Keep A').click();
  await button('Fork the run').waitFor();
  await goTo(13);
  const kept = await engineOf(page);
  expect([kept.fork, kept.fault, kept.marks]).toEqual([undefined, undefined, []]);
  expect(kept.history.probes.submerged.slice(0, 13)).toEqual(parentHistory.probes.submerged);
  const coupling = async () => (await graphOf(page)).params.coupling.default;
  expect(await coupling()).toBe('monolithic');
  await button('Undo').click();
  expect(await coupling()).toBe('weak');
}, 360_000);

test("B is kept with its plots; a fork that is lost with the GPU leaves A's graph to recover", async () => {
  const { page, reaches, button, goTo } = await pausedAt(2, counter({ fps: 10 }));
  const hands = handsOn(page);
  const setStep = async (value) => {
    await hands.set('b', value);
    await page.getByRole('row', { name: new RegExp(`^add.b \\d+ ${value}$`) }).waitFor();
  };
  await hands.select('add');
  await setStep(10);
  await goTo(0, 2);
  await goTo(4);
  await page.getByRole('figure', { name: 'total' }).getByText('4 22').waitFor();
  await button('Keep B').click();
  await button('Fork the run').waitFor();
  await goTo(5);
  expect(await engineOf(page)).toMatchObject({ marks: [2], history: { probes: { total: [0, 1, 2, 12, 22, 32] } } });

  await button('Fork the run').click();
  await reaches({ fork: { at: 5 } });
  await setStep(100);
  await goTo(6);
  await page.workers()[0].evaluate(() => {
    const { createCommandEncoder } = GPUDevice.prototype;
    GPUDevice.prototype.createCommandEncoder = function () {
      this.destroy();
      return createCommandEncoder.call(this);
    };
  });
  await button('Step forward').click();
  await button('Fork the run').waitFor();
  await reaches({ frame: 6, status: 'ready', running: true });
  await choose(page, /^Recover/);
  await page.getByText('(branch A)').waitFor();
  expect((await engineOf(page)).fork).toBeUndefined();
});
