import { expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { compileWithoutGpu } from '../../src/eval/check.ts';
import { box } from '../io/shapes.ts';
import { node } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';
import { edited, objText, particlesOf, startScene, withSettings } from './scene.ts';

const damBreak = withSettings(presets.get('dam-break'), { dim: 2, resolution: 24 });
const readFile = async () => Buffer.from(objText(box([0, 0, 0], [1, 1, 1])));
const warningsOf = async (graph) => [...(await compileWithoutGpu(graph, library, readFile)).trace.recorder.warnings];

test.each([
  ['a flat tank', (editor) => editor.set('tank', [20, 0.5, 1]), /"domain".*resolution to 160/],
  ['state that is not returned', (editor) => editor.disconnect('end.particles'), /"end".*never changes/],
  ['a step fed from the seed', (editor) => editor.connect('seed.particles', 'liquid.particles'), /starts afresh/],
  [
    'an obstacle outside the tank',
    (editor) => {
      editor.set('obstacle', 'cube.obj');
      editor.set('obstacleAt', [50, 0, 0]);
    },
    /"shape".*outside the domain/,
  ],
])('%s warns', async (_, slip, warning) => {
  expect(await warningsOf(damBreak)).toEqual([]);
  expect(await warningsOf(edited(damBreak, slip))).toEqual([expect.stringMatching(warning)]);
});

test('substeps whose dt does not reach the clock are refused', async () => {
  const graph = edited(damBreak, (editor) => editor.disconnect('end.dt'));
  await expect(warningsOf(graph)).rejects.toThrow(/"end".*"dt" is not wired.*liquid\/substep/);
});

test('a Shape on a Collider input names the node that makes one', () => {
  expect(() => edited(damBreak, (editor) => editor.connect('column.shape', 'liquid.collider'))).toThrow(
    /A Collider node/,
  );
});

test.each([1, 3])('Reseed keeps to %i particles along a cell', async (perAxis) => {
  const simulation = await start(withSettings(damBreak, { 'seed.perAxis': perAxis }), { library });
  const seeded = (await particlesOf(simulation)).length;
  await advance(simulation, 1);
  expect((await particlesOf(simulation)).length / seeded).toBeCloseTo(1, 1);
});

test('an Emit that overfills a closed tank warns', async () => {
  const nozzle = node('box', { centre: [0.5, 0.9, 0], size: [0.5, 0.2, 1] });
  const simulation = await startScene({
    domain: { resolution: 12 },
    nodes: { nozzle },
    emit: { velocity: [0, -4, 0] },
  });
  await advance(simulation, 8);
  expect(simulation.warnings).toEqual([]);
  await advance(simulation, 6);
  expect(simulation.warnings).toEqual([expect.stringMatching(/"emit".*more liquid than the domain holds/)]);
});

test('an Emit that slows to a stop delivers the integral of its speed', async () => {
  const nozzle = node('box', { centre: [0.125, 0.5, 0], size: [0.125, 0.25, 1] });
  const keys = [
    [0, [1.5, 0, 0]],
    [1, [0, 0, 0]],
  ];
  const scene = { domain: { resolution: 32 }, nodes: { nozzle }, emit: { velocity: { keys } } };
  const simulation = await startScene({ ...scene, liquid: { gravity: [0, 0, 0], reseed: false } });
  await advance(simulation, 25);
  const volume = (await particlesOf(simulation)).length / 64 ** 2;
  expect(Math.abs(volume / (0.25 * (0.125 + 0.75)) - 1)).toBeLessThan(0.04);
});
