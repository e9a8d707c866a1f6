import { join } from 'node:path';
import { expect, test } from 'vitest';
import { library } from '../../nodes/index.ts';
import { loadRunnable } from '../../src/cli/experiment.ts';
import { loadGraph } from '../../src/cli/load.ts';
import { checksumOf } from '../../src/lab/experiment/checksum.ts';
import { slowDamBreak } from '../editor/dam-break.ts';
import sample from '../lab/samples/experiment-version-1.json';
import { withSettings } from '../scenes/scene.ts';
import { refusal } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';
import { folderWith } from './sluice.ts';

const fileOf = (more = {}) => JSON.stringify({ ...sample, ...more });

test('run replays edits and stirs, and a resumed run equals the unbroken one', () => {
  const { json, text, sluice, read } = folderWith({ 'e.json': fileOf(), 'fewer.json': fileOf({ edits: [] }) });
  const whole = json('run e.json --out whole --export csv');
  expect(whole.probes.total).toEqual([0, 1, 2, 12, 22, 32, 42]);
  expect(whole.probes.ticks).toEqual([null, null, null, null, null, 1, 2]);
  // 5 pixels of 0.01 m in a frame of 0.05 s.
  expect(whole.probes.speed.map((speed) => Number(speed.toFixed(4)))).toEqual([0, 0, 0, 0, 1, 1, 1]);

  text('run e.json --out parts --export csv --frames 3');
  text('run e.json --out parts --resume --frames 5');
  expect(sluice('run fewer.json --out parts --resume').stderr).toMatch(/another graph: the list of edits was/);
  expect(json('run e.json --out parts --resume').probes).toEqual(whole.probes);
  expect(read('parts/checkpoint_0006.sluice')).toEqual(read('whole/checkpoint_0006.sluice'));
});

test('a replayed dam break has the bits of the same edits made through the engine, and not without them', async () => {
  const graph = withSettings(slowDamBreak(8), { fps: 30 });
  const simulation = await start(graph, { library });
  await advance(simulation, 2);
  await simulation.update(withSettings(graph, { fps: 60 }));
  await advance(simulation, 2);
  const checksum = await checksumOf(await simulation.snapshot());
  const edits = [{ frame: 2, changes: [{ set: ['params', 'fps', 'default'], to: 60 }] }];
  const file = (more) => fileOf({ graph, frames: 4, steps: undefined, checksum, ...more });
  const { sluice } = folderWith({ 'with.json': file({ edits }), 'without.json': file({ edits: [] }) });
  expect(sluice('run with.json').stderr).toContain('At frame 4 the state is the recorded one, bit for bit.');
  expect(sluice('run without.json').stderr).toContain('At frame 4 the state is not the recorded one');
});

test('--set holds until an edit changes its value, check names a faulty edit, and other commands refuse', async () => {
  const wrong = { frame: 5, changes: [{ set: ['nodes', 'fade', 'inputs', 'b'], to: 'domain.domain' }] };
  const unitless = { frame: 5, changes: [{ set: ['nodes', 'add', 'params', 'formula'], to: 'nonsense' }] };
  const {
    cwd,
    text,
    refusal: refused,
  } = folderWith({
    'e.json': fileOf(),
    'wire.json': fileOf({ edits: [wrong] }),
    'formula.json': fileOf({ edits: [...sample.edits, unitless] }),
  });
  const { experiment } = await loadRunnable(join(cwd, 'e.json'), ['add.b=5', 'sim.fps=50']);
  expect(experiment.graphs.map(({ nodes }) => [nodes.add.params.b, nodes.sim.params.fps].join())).toEqual([
    '5,50',
    '10,50',
    '10,50',
    '10,50',
  ]);
  expect(text('check e.json')).toBe('e.json is valid, with 2 edits and 1 stir.\n');
  expect(refused('check formula.json')).toMatch(/Node "add": .*nonsense.*edit 4, at frame 5/);
  expect(await refusal(() => loadRunnable(join(cwd, 'wire.json')))).toMatch(/Node "fade": .*edit 1, at frame 5/);
  expect(await refusal(() => loadGraph(join(cwd, 'e.json')))).toMatch(/is an experiment, which only run/);
});
