import { expect, test } from 'vitest';
import { Lens } from '../../editor/viewport/lens.ts';
import { stirAlong } from '../../editor/viewport/worker/stir.ts';
import { library } from '../../nodes/index.ts';
import { canStir } from '../../src/lab/experiment/stirrable.ts';
import { particlesOf } from '../scenes/scene.ts';
import { graphOf, node, simulationEnd } from '../support/graphs.ts';
import { numbersOf, start } from '../support/running.ts';
import { FRONT } from './scenes.ts';
import { CUBE, device, SQUARE } from './studio.ts';

const SIZE = [300, 200];
const FPS = 10;

function holding(dim, source, socket) {
  const nodes = { domain: node('domain', { dim, resolution: 12 }), block: node('box', { size: [4, 4, 4] }), source };
  const zone = { sim: node('simulation', { held: `source.${socket}`, fps: FPS }), end: simulationEnd({}) };
  return start(graphOf({ ...nodes, ...zone }), { library, device });
}

const block = (dim) =>
  holding(dim, node('seed-particles', { domain: 'domain.domain', shape: 'block.shape' }), 'particles');

/** A stroke between two points of the scene, in many small steps. */
function strokes(stage, from, to) {
  const [a, b] = [from, to].map((point) => new Lens(stage, SIZE).project(point));
  const at = (step) => a.map((x, side) => x + ((b[side] - x) * step) / 20);
  return Array.from({ length: 20 }, (_, step) => ({ from: at(step), to: at(step + 1), radius: 16, stage, size: SIZE }));
}

const moving = async (simulation) => (await particlesOf(simulation)).filter(({ velocity }) => velocity.some(Boolean));
const fastest = (particles, axis) => Math.max(...particles.map(({ velocity }) => velocity[axis]));

test('in 2D, particles under the stroke keep up with the pointer, up to a limit, and no others move', async () => {
  const simulation = await block(2);
  await stirAlong(strokes(SQUARE, [0.3, 0.7, 0], [0.3, 0.75, 0]), simulation, device);
  const stirred = await moving(simulation);
  expect(stirred.length).toBeGreaterThan(8);
  expect(fastest(stirred, 1)).toBeCloseTo(0.05 * FPS, 4);
  for (const { position } of stirred) expect(Math.hypot(position[0] - 0.3, position[1] - 0.725)).toBeLessThan(0.115);
  await stirAlong(strokes(SQUARE, [0.1, 0.2, 0], [0.9, 0.2, 0]), simulation, device);
  expect(fastest(await moving(simulation), 0)).toBeCloseTo(0.1 * FPS, 4);
});

test('in 3D, the brush takes the material that faces the camera, and drags it across the view', async () => {
  const simulation = await block(3);
  const stage = { ...CUBE, camera: { ...FRONT, azimuth: 90 } };
  await stirAlong(strokes(stage, [1, 0.5, 0.5], [1, 0.5, 0.55]), simulation, device);
  const stirred = await moving(simulation);
  expect(fastest(stirred, 2)).toBeGreaterThan(0.05 * FPS);
  expect(fastest(stirred, 2)).toBeLessThan(0.06 * FPS);
  for (const { position, velocity } of stirred) {
    expect(position[0]).toBeGreaterThan(0.65);
    expect(Math.hypot(velocity[0], velocity[1])).toBeLessThan(1e-5);
  }
});

test('a carried velocity field is stirred too, and a distance is not', async () => {
  const simulation = await holding(2, node('linear-flow', { domain: 'domain.domain' }), 'velocity');
  await stirAlong(strokes(SQUARE, [0.25, 0.625, 0], [0.3, 0.625, 0]), simulation, device);
  const { values } = await numbersOf(await simulation.read('end.held'));
  expect(values[7 * 13 + 3]).toBeCloseTo(0.05 * FPS, 4);
  expect(values[3 * 13 + 7]).toBe(0);
  const distance = node('sample-shape', { domain: 'domain.domain', shape: 'block.shape' });
  expect(canStir(await holding(2, distance, 'levelSet'))).toBe(false);
});
