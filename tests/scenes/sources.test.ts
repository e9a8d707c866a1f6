import { describe, expect, test } from 'vitest';
import { box } from '../io/shapes.ts';
import { expectClose, sum } from '../nodes/harness.ts';
import { node } from '../support/graphs.ts';
import { advance } from '../support/running.ts';
import { objText, particlesOf, startScene } from './scene.ts';

const volumeOf = async (simulation) => sum((await particlesOf(simulation)).map(({ volume }) => volume));

describe.each([2, 3])('in %iD', (dim) => {
  // Reseeding drops ids on purpose, and hands their mass to the rest.
  test.each([false, true])('a 2 m/s jet in a 0.1 m domain at 24 fps loses nothing (reseed: %s)', async (reseed) => {
    const simulation = await startScene({
      domain: { dim, size: [0.1, 0.1, 0.1], resolution: dim === 2 ? 20 : 12 },
      nodes: { nozzle: node('box', { centre: [0.02, 0.06, 0.05], size: [0.02, 0.017, 0.017] }) },
      emit: { velocity: [2, 0, 0], stop: 1 / 24 },
      liquid: { reseed },
    });
    await advance(simulation, 1);
    const delivered = await volumeOf(simulation);
    await advance(simulation, 2);
    const particles = await particlesOf(simulation);
    expect(delivered).toBeGreaterThan(0.017 ** (dim - 1) / 15);
    expectClose((await volumeOf(simulation)) / delivered, 1, reseed ? 2e-3 : 0);
    expect(particles.filter(({ position }) => !position.every((x) => x > 0 && x < 0.1))).toEqual([]);
    if (!reseed) {
      const reading = await simulation.read('end.particles');
      expect(particles.map(({ id }) => id)).toEqual([...Array(reading.single(reading.value.nextId)[0]).keys()]);
    }
    expect(simulation.warnings).toEqual([]);
  });

  test.each([
    { speed: 0.25, pull: 0, at: 0.125 },
    { speed: 2, pull: 0, at: 0.125 },
    { speed: 1, pull: 9.81, at: 0.125 },
    { speed: 1, pull: 0, at: 0.03 },
  ])('Emit delivers area times speed between its start and its stop: %j', async ({ speed, pull, at }) => {
    const frames = 16 / speed;
    const simulation = await startScene({
      domain: { dim, resolution: 16 },
      nodes: { nozzle: node('box', { centre: [at, 0.5, 0.5], size: [0.125, 0.25, 0.25] }) },
      emit: { velocity: [speed, 0, 0], start: 2 / 24, stop: (2 + frames) / 24 },
      liquid: { gravity: [pull, 0, 0] },
    });
    await advance(simulation, 2);
    expect(await volumeOf(simulation)).toBe(0);
    await advance(simulation, 1);
    const first = await volumeOf(simulation);
    await advance(simulation, frames - 1);
    const last = await volumeOf(simulation);
    // Particles come in layers half a cell apart, and the count is as of the last substep's start.
    expectClose((last - first) / 0.25 ** (dim - 1), (speed * (frames - 1)) / 24, 1 / 16);
    await advance(simulation, 2);
    expectClose((await volumeOf(simulation)) / last, 1, 1e-3);
  });
});

test('Emit grows the capacity as it fills a tank', async () => {
  const nozzle = node('box', { centre: [0.5, 0.9, 0], size: [0.5, 0.1, 1] });
  const simulation = await startScene({
    domain: { resolution: 24 },
    nodes: { nozzle },
    emit: { velocity: [0, -2, 0] },
  });
  const { capacity } = simulation.state.get('end.particles').rows;
  await advance(simulation, 14);
  expect((await particlesOf(simulation)).length).toBeGreaterThan(capacity);
  expectClose((await volumeOf(simulation)) / (0.05 + 14 / 24), 1, 0.03);
  expect(simulation.warnings).toEqual([]);
});

test('an Emit with no room warns, and the empty scene runs', async () => {
  const simulation = await startScene({ nodes: { nozzle: node('sphere', { centre: [2, 0, 0] }) } });
  await advance(simulation, 2);
  expect(await particlesOf(simulation)).toEqual([]);
  expect(simulation.warnings).toEqual([expect.stringMatching(/"emit".*no room for a particle/)]);
});

test.each([
  ['walls keep', {}, {}, 1],
  ['an open floor removes', { bottom: 'open' }, {}, 0],
  ['an open side removes', { right: 'open' }, {}, 0, [9.81, 0, 0]],
  ['a Sink removes', {}, { drain: node('half-space', { point: [0, 0.2, 0] }) }, 0],
])('%s falling liquid', async (_, domain, nodes, share, gravity = [0, -9.81, 0]) => {
  const water = node('sphere', { centre: [0.5, 0.5, 0], radius: 0.2 });
  const simulation = await startScene({ domain, nodes: { water, ...nodes }, liquid: { gravity } });
  const first = await volumeOf(simulation);
  await advance(simulation, 3);
  expect(await volumeOf(simulation)).toBe(first);
  await advance(simulation, 9);
  expectClose((await volumeOf(simulation)) / first, share, 1e-3);
  expect(simulation.warnings).toEqual([]);
});

test('a mesh is a source: it seeds its own volume', async () => {
  const nodes = {
    mesh: node('import-mesh', { file: './brick.obj' }),
    water: node('mesh-shape', { mesh: 'mesh.mesh', domain: 'domain.domain' }),
  };
  const files = { './brick.obj': objText(box([0.25, 0.25, 0.25], [0.75, 0.5, 0.625])) };
  const simulation = await startScene({ domain: { dim: 3, resolution: 16 }, nodes, files });
  expectClose((await volumeOf(simulation)) / (0.5 * 0.25 * 0.375), 1, 0.01);
});
