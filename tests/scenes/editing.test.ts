import { beforeAll, describe, expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { Simulation } from '../../src/eval/simulation.ts';
import { mean, minus, norm } from '../nodes/harness.ts';
import { testGpu } from '../support/gpu.ts';
import { refusal } from '../support/graphs.ts';
import { advance, start, watchedDevice } from '../support/running.ts';
import { edited, particlesOf, withSettings } from './scene.ts';

const damBreak = (settings = {}) =>
  withSettings(presets.get('dam-break'), { dim: 2, resolution: 24, fps: 48, ...settings });
const motionOf = (particles) => particles.map(({ id, position, velocity }) => ({ id, position, velocity }));

/** Edits a dam break at frame 10, and runs one more frame beside an unedited twin. */
async function swap(graph, change) {
  const [simulation, twin] = [await start(graph, { library }), await start(graph, { library })];
  await advance(simulation, 10);
  const before = await particlesOf(simulation);
  expect((await simulation.update(edited(graph, change))).recompiled).toBe(true);
  expect(motionOf(await particlesOf(simulation))).toEqual(motionOf(before));
  const [probes, twinProbes] = [await advance(simulation, 1), await advance(twin, 11)];
  expect([simulation.frame, simulation.warnings]).toEqual([11, []]);
  const [after, unedited] = [await particlesOf(simulation), await particlesOf(twin)];
  const cellsFrom = (others) => {
    const places = new Map(others.map(({ id, position }) => [id, position]));
    const shared = after.filter(({ id }) => places.has(id));
    return mean(shared.map(({ id, position }) => norm(minus(position, places.get(id))) / (1.6 / 24)));
  };
  expect(cellsFrom(before)).toBeGreaterThan(0.2);
  return { apart: cellsFrom(unedited), probes, twinProbes };
}

describe('an edit at frame 10 carries on from the same particles', () => {
  test.each([
    ['flip', 'apic'],
    ['apic', 'flip'],
    ['apic', 'pic'],
  ])('from %s to %s', async (from, to) => {
    const { apart } = await swap(damBreak({ transfer: from }), (editor) => editor.set('transfer', to));
    expect(apart).toBeGreaterThan(1e-4);
    expect(apart).toBeLessThan(0.05);
  });

  test.each([
    ['its parameter', (editor) => editor.set('liquid.preconditioner', 'jacobi')],
    [
      'replacing a node',
      (editor) => editor.inside('liquid').inside('project').replace('multigrid', { type: 'jacobi' }),
    ],
  ])('from multigrid to Jacobi, by %s', async (_, change) => {
    const { apart, probes, twinProbes } = await swap(damBreak(), change);
    expect(apart).toBeLessThan(1e-3);
    expect(probes.pressureIterations).toBeGreaterThan(2 * twinProbes.pressureIterations);
  });
});

describe.each([
  ['a 3D dam break', () => damBreak({ dim: 3, resolution: 12, fps: 12 })],
  ['a 2D paddle with an inflow', () => withSettings(presets.get('paddle'), { dim: 2, resolution: 24, fps: 12 })],
])('%s gives the same bits', (_, graph) => {
  async function outcome({ defaultLimits = false, ...options } = {}) {
    const simulation = await Simulation.create((await testGpu({ defaultLimits })).device, library, graph(), options);
    const result = {
      probes: await advance(simulation, 5),
      particles: await particlesOf(simulation),
      steps: simulation.steps,
    };
    simulation.destroy();
    return result;
  }
  let first: unknown;
  beforeAll(async () => {
    first = await outcome();
  });

  test.each([
    {},
    { reuseBuffers: false },
    { batch: 1 },
    { batch: 7 },
    { capacityScale: 0.01 },
    { defaultLimits: true },
  ])('again with %j', async (options) => expect(await outcome(options)).toEqual(first));
});

test('neither a steady step nor a live change creates a GPU object', async () => {
  const { device, created } = await watchedDevice();
  const graph = damBreak();
  const simulation = await start(graph, { library, device });
  await advance(simulation, 2);
  const kinds = [...new Set(created.splice(0).map(({ name }) => name))].join();
  for (const kind of ['Buffer', 'Pipeline', 'ShaderModule', 'BindGroup']) expect(kinds).toContain(kind);
  await advance(simulation, 10);
  expect(created).toEqual([]);

  const rise = async () => mean((await particlesOf(simulation)).map(({ velocity }) => velocity[1]));
  const before = await rise();
  created.length = 0;
  const update = await simulation.update(withSettings(graph, { gravity: [0, 50, 0], 'liquid.tolerance': 1e-4 }));
  await advance(simulation, 2);
  expect([update, created]).toEqual([{ recompiled: false, needsReset: false }, []]);
  expect(await rise()).not.toBe(before);
  // Gravity now points up, so all potential energy is negative.
  expect((await simulation.probes()).energy).toBeLessThan(0);
});

test('a grid too large for the adapter is refused before anything is allocated', async () => {
  const { device, created } = await watchedDevice({ maxStorageBufferBindingSize: 2 ** 27 });
  const message = await refusal(() => start(damBreak({ dim: 3, resolution: 1000 }), { library, device }));
  expect(message).toMatch(/1001 x 626 x 501 needs 1\.\d+ GiB .* allows 128 MiB\. Lower the resolution/);
  expect(created).toEqual([]);
});
