import { expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { withSettings } from '../scenes/scene.ts';
import { graphOf, untilFrame } from './browser.ts';
import { framesLater } from './dam-break.ts';
import { handsOn } from './hands.ts';
import { editorForFile } from './pages.ts';

const editor = await editorForFile();

test('a dam break on a light beam goes through the three strong schemes as it runs', async () => {
  // The water starts against the beam, so that every scheme has work from the first frame.
  const graph = withSettings(presets.get('hanging-beam'), {
    dim: 2,
    resolution: 24,
    fps: 100,
    'column.centre': [0.33, 0.2, 0.3],
    'column.size': [0.66, 0.4, 0.6],
    'sim.frames': 1000,
  });
  const page = await editor.open({ graph });
  page.setDefaultTimeout(120_000);
  const hands = handsOn(page);
  await untilFrame(page, 3);
  await page.mouse.move(...(await hands.spot([0.5, 0.5])));
  await page.keyboard.press('h');
  let before = await framesLater(page, 0);
  expect(new Set(before.history.probes.couplingIterations.slice(1))).toEqual(new Set([1]));

  for (const scheme of ['monolithic', 'partitioned']) {
    await hands.select('couple');
    await page.keyboard.press('r');
    await hands.choose(`${scheme} coupling`);
    const after = await framesLater(page, 3);
    const { couple } = (await graphOf(page)).nodes;
    expect([couple.group, Object.keys(couple.inputs).length]).toEqual([`${scheme}-coupling`, 7]);
    expect([after.needsReset, after.frame > before.frame]).toEqual([false, true]);
    const { probes } = after.history;
    expect(probes.solverIterations.slice(0, before.frame)).toEqual(
      before.history.probes.solverIterations.slice(0, before.frame),
    );
    expect(probes.solverIterations.at(-1)).toBeGreaterThan(0);
    expect(probes.residual.at(-1)).toBeLessThan(0.05);
    expect(probes.volume.at(-1) / probes.volume[0]).toBeCloseTo(1, 1);
    before = after;
  }
  expect(before.history.probes.couplingIterations.at(-1)).toBeGreaterThan(1);
  for (const name of ['couplingIterations', 'solverIterations', 'residual'])
    expect(await page.getByRole('figure', { name }).locator('canvas').isVisible()).toBe(true);
  expect(before.warnings).toEqual([]);
}, 360_000);
