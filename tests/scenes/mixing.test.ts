import { expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { graphOf, node, probe, simulationEnd } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';
import { particlesOf, withSettings } from './scene.ts';

/** The probes of each frame, from the first state on. */
async function history(name, settings, frames) {
  const simulation = await start(withSettings(presets.get(name), { dim: 2, ...settings }), { library });
  const rows = [await simulation.probes()];
  while (rows.length <= frames) rows.push(await advance(simulation, 1));
  expect(simulation.warnings).toEqual([]);
  return rows;
}

test('honey falls freely from a ceiling that lets go, hangs from a sticky one, and lands in a heap', async () => {
  const rows = await history('honey-ceiling', { resolution: 32 }, 8);
  const fall = (rows[0].freeTop - rows[4].freeTop) / (0.5 * 9.81 * (4 / 24) ** 2);
  expect(fall).toBeGreaterThan(0.9);
  expect(fall).toBeLessThan(1.2);
  expect(rows[8].stuckTop).toBeGreaterThan(0.26);
  const landed = rows[8].freeTop;
  expect(landed).toBeGreaterThan(0.035);
  expect(landed).toBeLessThan(0.07);
});

test('the air in a diving bell keeps its volume on the way down', async () => {
  const rows = await history('diving-bell', { resolution: 48, fps: 12 }, 12);
  for (const { bubbleVolume } of rows) expect(Math.abs(bubbleVolume / rows[0].bubbleVolume - 1)).toBeLessThan(0.1);
});

test('a block in honey sinks to its density ratio, and never rises', async () => {
  const rows = await history('float-in-honey', { resolution: 24, fps: 8, viscosity: 25 }, 16);
  const depths = rows.map(({ submerged }) => submerged);
  expect(Math.abs(depths[16] - 700 / 1400)).toBeLessThan(0.05);
  for (const [frame, depth] of depths.entries())
    expect(depth).toBeGreaterThan(Math.max(...depths.slice(0, frame)) - 0.01);
});

test('on one grid foam bounces, snow stays packed, and sand runs out', async () => {
  const rows = await history('snow-foam-sand', { resolution: 32 }, 13);
  const rebound = (name) => rows[13][name] - Math.min(...rows.map((row) => row[name]));
  expect(rebound('foamTop')).toBeGreaterThan(0.05);
  expect(rebound('snowTop')).toBeLessThan(rebound('foamTop') / 2);
  expect(rows[13].snowTop).toBeGreaterThan(0.19);
  expect(rows[13].snowTop).toBeLessThan(0.25);
  expect(rows[13].sandTop).toBeLessThan(0.17);
});

test('honey that presses on a solid which would let it go is held as on a sticky one', async () => {
  const upsideDown = { resolution: 32, 'liquid.gravity': [0, 9.81, 0] };
  const simulation = await start(withSettings(presets.get('honey-ceiling'), upsideDown), { library });
  await advance(simulation, 8);
  const across = (await particlesOf(simulation)).map(({ position }) => position[0]);
  const width = (lump) => Math.max(...lump) - Math.min(...lump);
  const [left, right] = [across.filter((x) => x < 0.24), across.filter((x) => x > 0.24)].map(width);
  expect(right).toBeGreaterThan(0.125);
  expect(left / right).toBeCloseTo(1, 1);
});

test('smoke lifts ash, and grit lags behind it', async () => {
  const { ashHeight, gritHeight } = (await history('ash-plume', { resolution: 32, fps: 12 }, 12)).at(-1);
  expect(ashHeight).toBeGreaterThan(0.36);
  expect(gritHeight).toBeLessThan(ashHeight - 0.04);
});

test.each([0, 0.01, 0.2, 50])(
  'Drift follows the exact path in a steady wind, at a response time of %d s',
  async (tau) => {
    const grid = { domain: 'domain.domain' };
    const along = (axis) =>
      node('measure-particles', { particles: 'end.particles', formula: `position.${axis}`, combine: 'mean' });
    const graph = graphOf({
      domain: node('domain', { dim: 2, resolution: 16 }),
      wind: node('linear-flow', { ...grid, mean: [1, 0, 0] }),
      puff: node('box', { centre: [0.25, 0.75, 0], size: [0.125, 0.125, 1] }),
      seed: node('seed-particles', { ...grid, shape: 'puff.shape' }),
      sim: node('simulation', { particles: 'seed.particles', fps: 10 }),
      substep: node('substep'),
      drift: node('drift', {
        particles: 'sim.particles',
        velocity: 'wind.velocity',
        dt: 'substep.dt',
        responseTime: tau,
      }),
      end: simulationEnd({ particles: 'drift.particles', dt: 'substep.dt' }),
      meanX: along('x'),
      meanY: along('y'),
      x: probe('meanX.value'),
      y: probe('meanY.value'),
    });
    const simulation = await start(graph, { library });
    const [first, last] = [await simulation.probes(), await advance(simulation, 3)];
    const timeAtSpeed = 0.3 + tau * Math.expm1(-0.3 / tau);
    expect(last.x - first.x).toBeCloseTo(timeAtSpeed, 4);
    expect(first.y - last.y).toBeCloseTo(9.81 * tau * timeAtSpeed, 4);
  },
);
