import { expect, test } from 'vitest';
import { library } from '../../nodes/index.ts';
import { folderWith } from '../cli/sluice.ts';
import { advance, start } from '../support/running.ts';
import { engineOf, graphOf, untilFrame } from './browser.ts';
import { framesLater, settled, slowDamBreak } from './dam-break.ts';
import { handsOn } from './hands.ts';
import { editorForFile, saved } from './pages.ts';

const editor = await editorForFile();

test('a new preconditioner, and then a force, change a running dam break with no reset', async () => {
  const graph = slowDamBreak(16);
  const page = await editor.open({ graph });
  const hands = handsOn(page);
  await untilFrame(page, 20);
  await page.evaluate(() =>
    window.sluice.engine.subscribe((now, before) => {
      window.wentBack ||= now.time < before.time;
    }),
  );
  const first = await engineOf(page);

  await hands.dive('liquid');
  await hands.dive('project');
  await hands.select('multigrid');
  await page.keyboard.press('r');
  await hands.choose('jacobi');
  const replaced = await framesLater(page, 3);

  await page.keyboard.press('u');
  await hands.select('gravity');
  await page.keyboard.press('f');
  const force = await hands.add('add force', await hands.onWire('project.velocity'));
  // Until it has its dt the edit is broken, and the last good graph runs on.
  expect(await hands.node(force).getByRole('alert').textContent()).toContain('"dt" is not wired');
  await untilFrame(page, (await engineOf(page)).frame + 2);
  await hands.set('acceleration x', 300);
  await hands.wire('substep.dt', `${force}.dt`);
  const pushed = await framesLater(page, 12);
  expect([await page.evaluate(() => window.wentBack), pushed.needsReset]).toEqual([false, false]);
  await page.close();

  const untouched = await start(graph, { library });
  const [early, late] = [
    await advance(untouched, replaced.frame),
    await advance(untouched, pushed.frame - replaced.frame),
  ];
  const last = ({ history }, probe) => history.probes[probe].at(-1);
  expect(last(replaced, 'pressureIterations')).toBeGreaterThan(2 * last(first, 'pressureIterations'));
  // The same particles went on: they are where an untouched run has them, and not where they began.
  expect(last(replaced, 'height')).toBeCloseTo(early.height, 3);
  expect(early.height).toBeLessThan(first.history.probes.height[0] - 0.003);
  expect(last(pushed, 'energy')).toBeGreaterThan(1.5 * late.energy);
}, 240_000);

test('a nested group pasted twice, with one copy edited, saves, reloads, and gives the same probes in the CLI', async () => {
  const graph = structuredClone(slowDamBreak(12));
  graph.params.fps.default = 30;
  // Two levels deep, and the graph's own: it makes a block of water beside the column.
  graph.groups = {
    outer: {
      title: 'Outer',
      nodes: { inner: { type: 'group', group: 'inner' } },
      outputs: { shape: { type: 'Shape', from: 'inner.shape' } },
    },
    inner: {
      title: 'Inner',
      nodes: { ball: { type: 'sphere', params: { centre: [0.4, 0.5, 0], radius: 0.25 } } },
      outputs: { shape: { type: 'Shape', from: 'ball.shape' } },
    },
  };
  Object.assign(graph.nodes, {
    drop: { type: 'group', group: 'outer' },
    both: { type: 'boolean', inputs: { a: 'column.shape', b: 'drop.shape' } },
  });
  graph.nodes.seed.inputs.shape = 'both.shape';
  const page = await editor.open({ graph });
  const hands = handsOn(page);
  await hands.select('drop');
  await page.keyboard.press('Control+c');
  for (const [id, input, across] of [
    ['drop2', 'a', 0.05],
    ['drop3', 'b', 0.2],
  ]) {
    await page.mouse.move(...(await hands.spot([across, 0.05])));
    await page.keyboard.press('Control+v');
    await hands.wire(`${id}.shape`, `both.${input}`);
  }
  await hands.dive('drop3');
  await hands.dive('inner');
  await hands.select('ball');
  await hands.set('centre x', 1.2);

  const { text } = await saved(page);
  const { nodes, groups } = JSON.parse(text);
  const centreOf = (id) => groups[groups[nodes[id].group].nodes.inner.group].nodes.ball.params.centre[0];
  expect(['drop', 'drop2', 'drop3'].map(centreOf)).toEqual([0.4, 0.4, 1.2]);

  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.keyboard.press('Control+o')]);
  await chooser.setFiles({ name: 'drops.json', mimeType: 'application/json', buffer: Buffer.from(text) });
  await page.getByRole('heading', { name: 'drops', exact: true }).waitFor();
  expect(await graphOf(page)).toEqual(JSON.parse(text));
  await settled(page);
  await untilFrame(page, 10);
  const { history } = await engineOf(page);
  await page.close();

  const { probes } = folderWith({ 'drops.json': text }).json('run drops.json --frames 10');
  expect(probes.front[10]).toBeGreaterThan(1.2);
  for (const name of ['front', 'height', 'volume', 'energy'])
    probes[name].forEach((value, frame) => {
      expect(Math.abs(history.probes[name][frame] - value), `${name} at ${frame}`).toBeLessThanOrEqual(
        1e-4 * Math.abs(value),
      );
    });
}, 240_000);
