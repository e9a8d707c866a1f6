import { describe, expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { SimulationError } from '../../src/errors.ts';
import { Simulation } from '../../src/eval/simulation.ts';
import { testGpu } from '../support/gpu.ts';
import { advance, start, watchedDevice } from '../support/running.ts';
import { edited, expectSameMotion, particlesOf, withSettings } from './scene.ts';

/** Low enough to land within two frames. */
const drop = (settings = {}) =>
  withSettings(presets.get('mpm-drop'), { dim: 2, resolution: 24, centre: [0.5, 0.24, 0.5], ...settings });

describe.each([
  ['jelly', 'sand'],
  ['jelly', 'water'],
  ['water', 'snow'],
])('running %s', (from, to) => {
  test(`turns into ${to} with its particles kept`, async () => {
    const [simulation, twin] = [
      await start(drop({ material: from }), { library }),
      await start(drop({ material: from }), { library }),
    ];
    await advance(simulation, 3);
    const before = await particlesOf(simulation);
    await simulation.update(drop({ material: to }));
    expectSameMotion(await particlesOf(simulation), before);
    const [changed, unchanged] = [await advance(simulation, 5), await advance(twin, 8)];
    expect(changed.mass).toBeCloseTo(unchanged.mass, 3);
    expect(Math.abs(changed.height / unchanged.height - 1)).toBeGreaterThan(0.1);
  });
});

test('the integrator can be changed while it runs', async () => {
  const simulation = await start(drop({ youngs: 5e6 }), { library });
  const { energy } = await advance(simulation, 3);
  const explicitSteps = simulation.steps;
  await simulation.update(drop({ youngs: 5e6, integrator: 'implicit' }));
  expect((await advance(simulation, 3)).energy).toBeLessThan(energy);
  expect(simulation.steps - explicitSteps).toBeLessThan(explicitSteps / 10);
  expect(simulation.warnings).toEqual([]);
});

test('the step follows the stiffest material that has particles', async () => {
  const stepsWith = async (settings) => {
    const graph = withSettings(presets.get('mixed-materials'), { dim: 2, resolution: 24, ...settings });
    const simulation = await start(graph, { library });
    await simulation.advance();
    return simulation.steps;
  };
  const stiff = { 'jelly.youngs': 3e7 };
  const sound = Math.sqrt((3e7 * 0.7) / (1.3 * 0.4) / 600);
  expect((await stepsWith(stiff)) / (sound / 24 / (0.4 * 0.05))).toBeCloseTo(1, 1);
  expect(await stepsWith({ ...stiff, 'toy.materialIndex': 0 })).toBeLessThan(100);
});

describe.each([true, false])('3D snow with fewThreads %s', (fewThreads) => {
  test("gives the same bits within WebGPU's default limits, and in any batches", async () => {
    const outcome = async (defaultLimits, options) => {
      const { device } = await testGpu({ defaultLimits });
      const graph = drop({ dim: 3, resolution: 12, material: 'snow' });
      const simulation = await Simulation.create(device, library, graph, { fewThreads, ...options });
      await advance(simulation, 3);
      return particlesOf(simulation).finally(() => simulation.destroy());
    };
    const plain = await outcome(true, {});
    expect(await outcome(true, { batch: 7, reuseBuffers: false })).toEqual(plain);
    // Fewer bindings stop fusion sooner, which changes the rounding.
    expectSameMotion(await outcome(false, {}), plain);
  });
});

test('View slices the sparse grid', async () => {
  const graph = edited(
    drop({ 'view.show': 'slice', 'seed.velocity': [3, 4, 0], 'mpm.gravity': [0, 0, 0], centre: [0.5, 0.5, 0] }),
    (editor) => editor.connect('mpm.velocity', 'view.field'),
  );
  const simulation = await start(graph, { library });
  const reading = await simulation.readPublished(simulation.published('picture')[0]);
  const [speeds] = await reading.download(reading.value.slice.values);
  expect(speeds[12 * 24 + 12]).toBeCloseTo(5, 3);
  expect(speeds[0]).toBe(0);
});

test('a steady step creates no GPU object', async () => {
  const { device, created } = await watchedDevice();
  const simulation = await start(drop(), { library, device });
  await advance(simulation, 2);
  created.length = 0;
  await advance(simulation, 4);
  expect(created).toEqual([]);
});

test('a run that blows up stops with the frame and a remedy, and keeps its last finite state', async () => {
  const unstable = { youngs: 1e9, 'mpm.soundCourant': 1e6, 'mpm.courant': 1e30, 'mpm.maxStep': 0.002 };
  const simulation = await start(drop(unstable), { library });
  const error = await advance(simulation, 50).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SimulationError);
  expect(error.message).toMatch(/[Ff]rame \d+.*(not finite|blown up)/);
  expect((await particlesOf(simulation)).flatMap(Object.values).flat().every(Number.isFinite)).toBe(true);
});
