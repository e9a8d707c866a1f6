import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { engineOf, graphOf, untilFrame } from './browser.ts';
import { framesLater } from './dam-break.ts';
import { handsOn } from './hands.ts';
import { editorForFile } from './pages.ts';

const editor = await editorForFile();

test('replacing the projection of a running liquid makes it leave the ceiling', async () => {
  const graph = JSON.parse(readFileSync(new URL('../../graphs/checks/hanging-slab.json', import.meta.url), 'utf8'));
  graph.params.resolution.default = 16;
  // Under the standard projection the slab hangs until it drips, which steps this short put off for as long as the clicks take.
  graph.params.fps.default = 500;
  graph.nodes.sim.params.frames = 5000;
  const page = await editor.open({ graph });
  const hands = handsOn(page);
  await untilFrame(page, 10);
  await hands.dive('liquid');
  await hands.select('project');
  const hanging = await engineOf(page);
  await page.keyboard.press('r');
  await hands.choose('separating projection');

  const top = ({ history }) => history.probes.top.at(-1);
  expect(top(hanging)).toBeGreaterThan(0.98);
  await page.waitForFunction(() => window.sluice.engine.getState().history.probes.top.at(-1) < 0.96);
  const fallen = await framesLater(page, 1);
  const [step] = Object.values((await graphOf(page)).groups);
  expect(step.nodes.project.group).toBe('separating-projection');
  expect(Object.keys(step.nodes.project.inputs)).toHaveLength(7);
  // It fell freely, which takes 0.05 s, and did not drip.
  const falling = fallen.history.probes.top.filter((height) => height < top(hanging) - 0.005 && height > 0.96);
  expect(falling.length / 500).toBeLessThan(0.07);
  expect([fallen.needsReset, fallen.frame > hanging.frame]).toEqual([false, true]);
}, 240_000);
