import { expect, test, vi } from 'vitest';
import tank from '../../graphs/checks/sediment-mixture/tank.json' with { type: 'json' };
import { library } from '../../nodes/index.ts';
import { graphFromJson } from '../../src/graph/file.ts';
import { largest, mean, sum } from '../methods/harness/check.ts';
import { read } from '../nodes/harness.ts';
import { advance, start } from '../support/running.ts';
import { edited, withSettings } from './scene.ts';

/** One grid with an open floor or a closed one, so that the tests share their kernels. */
function startTank(settings = {}, edit = (_) => {}, options = {}) {
  const graph = withSettings(graphFromJson(tank, 'tank'), { resolution: 16, ...settings });
  return start(edited(graph, edit), { library, ...options });
}

const liquidOf = (simulation) => read(simulation, 'end.liquid');
const sedimentOf = (simulation) => read(simulation, 'end.sediment');
const heightOf = (particles) => mean(particles.map(({ position }) => position[1]));
const speedOf = (particles) => largest(particles.flatMap(({ velocity }) => velocity));

test('with no sand, the water stays at rest and owes nothing', async () => {
  const simulation = await startTank({ hasSand: false, 'water.jitter': 0 });
  expect(await advance(simulation, 6)).toMatchObject({ substeps: 1, undelivered: 0 });
  expect(speedOf(await liquidOf(simulation))).toBeLessThan(1e-3);
  expect(simulation.warnings).toEqual([]);
});

test('with no water, the sand falls freely: its substeps sum to each step', async () => {
  const simulation = await startTank({ hasWater: false });
  const { substeps, iterations } = await advance(simulation, 4);
  expect([substeps > 3, iterations]).toEqual([true, 0]);
  const errors = (await sedimentOf(simulation)).map(({ velocity }) => velocity[1] / (-9.81 * simulation.time) - 1);
  expect(largest(errors)).toBeLessThan(1e-5);
});

test('both phases may come late, and leave through an open side', async () => {
  const emitting = (editor) => {
    const add = (id, phase, start, more) => {
      const inputs = { particles: `sim.${phase}`, domain: 'domain.domain', shape: 'spout.shape', ...more };
      editor.add(id, { type: 'emit', params: { start, stop: start + 0.15 }, inputs });
      editor.connect(`${id}.particles`, `step.${phase}`);
    };
    editor.add('spout', { type: 'box', params: { centre: [0.5, 0.5, 0.5], size: [0.25, 0.25, 0.25] } });
    add('tap', 'liquid', 0.04, {});
    add('hopper', 'sediment', 0.1, { material: 'sand.material' });
  };
  const simulation = await startTank({ hasWater: false, hasSand: false, 'domain.bottom': 'open' }, emitting);
  const present = [];
  for (const frames of [1, 1, 4, 18]) {
    await advance(simulation, frames);
    present.push([(await liquidOf(simulation)).length > 0, (await sedimentOf(simulation)).length > 0]);
  }
  expect(present).toEqual([
    [false, false],
    [true, false],
    [true, true],
    [false, false],
  ]);
  expect(simulation.warnings).toEqual([]);
});

test('a jelly sinks more slowly than it falls, and stays whole', async () => {
  const jelly = (editor) => editor.replace('sand', { type: 'neo-hookean', params: { density: 600, youngs: 3e4 } });
  const simulation = await startTank({ sandFrom: [0.35, 0.5, 0], sandTo: [0.65, 0.8, 1] }, jelly);
  const spread = (particles) => {
    const centre = [0, 1].map((axis) => mean(particles.map(({ position }) => position[axis])));
    return Math.sqrt(mean(particles.map(({ position }) => sum(position.map((x, axis) => (x - centre[axis]) ** 2)))));
  };
  const before = await sedimentOf(simulation);
  await advance(simulation, 7);
  const after = await sedimentOf(simulation);
  const share = (heightOf(before) - heightOf(after)) / (0.5 * 9.81 * simulation.time ** 2);
  expect([share > 0.1, share < 0.7]).toEqual([true, true]);
  expect(spread(after) / spread(before)).toBeCloseTo(1, 1);
  expect(largest(after.flatMap(({ deformation }) => deformation))).toBeGreaterThan(1e-3);
});

test('no drag is too strong, for sand of any weight', async () => {
  for (const density of [5, 5000]) {
    const settings = {
      'step.drag': 1e4,
      'step.maxFraction': 0.8,
      'sand.density': density,
      'sand.youngs': 50 * density,
    };
    const simulation = await startTank(settings);
    for (let second = 0; second < 4; second++) {
      await advance(simulation, 6);
      // A fall from the top of the tank gives 4.4 m/s.
      expect(speedOf([...(await liquidOf(simulation)), ...(await sedimentOf(simulation))])).toBeLessThan(4.4);
    }
  }
});

test('what the water cannot give stays in the ledger, also where the water has left', async () => {
  const settings = { sandFrom: [0.35, 0.3, 0], sandTo: [0.65, 0.5, 1], 'step/fluid/reaction.maxChange': 0 };
  const simulation = await startTank({
    ...settings,
    'domain.bottom': 'open',
    'sand.density': 600,
    'grains.velocity': [0.2, 0, 0],
  });
  const before = await sedimentOf(simulation);
  const along = (particles) => sum(particles.map(({ mass, velocity }) => mass * velocity[0]));
  await advance(simulation, 5);
  const ledger = await simulation.read('end.ledger');
  const [owed] = await ledger.download(ledger.value.columns.impulse, ledger.single(ledger.value.count)[0]);
  const after = await sedimentOf(simulation);
  expect(after.length).toBe(before.length);
  expect(sum([...owed]) / (along(after) - along(before))).toBeCloseTo(1, 3);
  expect((await simulation.probes()).undelivered).toBeGreaterThan(0.1 * along(before));
});

test('the substeps are queued with no readback between them, and batches change no bit', async () => {
  const results = [];
  for (const batch of [1, undefined]) {
    const simulation = await startTank({ 'step.minSubsteps': 80, fps: 100, sandFrom: [0.35, 0.4, 0] }, undefined, {
      batch,
    });
    await advance(simulation, 2);
    const mapAsync = vi.spyOn(GPUBuffer.prototype, 'mapAsync');
    expect((await advance(simulation, 1)).substeps).toBe(80);
    results.push({ readbacks: mapAsync.mock.calls.length, sediment: await sedimentOf(simulation) });
    mapAsync.mockRestore();
  }
  const [single, batched] = results;
  expect([single.readbacks > 80, batched.readbacks < 20]).toEqual([true, true]);
  expect(batched.sediment).toEqual(single.sediment);
});

test('too many substeps are an error that names the remedy', async () => {
  const simulation = await startTank({ 'step.maxSubsteps': 2 });
  await expect(simulation.advance()).rejects.toThrow(/step\/solid\/split.*needs \d+ parts, and 2 are allowed/);
});
