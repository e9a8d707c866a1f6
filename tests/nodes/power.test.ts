import { describe, expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { particlesOf, withSettings } from '../scenes/scene.ts';
import {
  determinant,
  diagonal,
  lessIdentity,
  plusIdentity,
  randomRotation,
  randomSource,
  times,
} from '../support/continuum.ts';
import { node } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';
import { domainOf, expectClose, givenParticles, mean, norm, outputsOf, sum } from './harness.ts';
import { givenMatter, matterAt } from './matter.ts';

const group = (name, values = {}) => node('group', values, { group: name, version: 1 });

describe.each([2, 3])('Herschel-Bulkley in %iD', (dim) => {
  const [stiffness, limit, dt] = [1e5 / 1.3, Math.sqrt(2 / 3) * 63.8, 1e-3];
  const mapped = (settings, list) =>
    matterAt(
      {
        material: group('bubble-foam', settings),
        given: givenMatter(dim, list),
        dt: node('math', { a: dt, unit: 's' }),
        mapped: node('return-mapping', { particles: 'given.value', material: 'material.material', dt: 'dt.number' }),
      },
      'mapped.particles',
    );

  function returned(strain, { viscosity, exponent }) {
    const deviator = strain.map((value) => value - mean(strain));
    const trial = stiffness * norm(deviator);
    let [low, high] = [Math.min(limit, trial), trial];
    for (let halving = 0; halving < 60; halving++) {
      const stress = (low + high) / 2;
      if (stress - trial + stiffness * dt * ((stress - limit) / viscosity) ** (1 / exponent) < 0) low = stress;
      else high = stress;
    }
    return deviator.map((value) => mean(strain) + (value * high) / trial);
  }

  test.each([
    { viscosity: 54, exponent: 1 },
    { viscosity: 27, exponent: 0.02 },
    { viscosity: 1e-3, exponent: 10 },
  ])('follows the flow rule, and stays finite and upright however extreme the trial: %j', async (settings) => {
    const random = randomSource(5);
    const cases = Array.from({ length: 300 }, (_, row) => {
      const [u, v] = [randomRotation(dim, random), randomRotation(dim, random)];
      const strain = Array.from({ length: dim }, () => [1e-4, 0.05, 2][row % 3] * random());
      return { strain, build: (values) => lessIdentity(times(u, diagonal(values), v)) };
    });
    const sound = cases.map(({ build, strain }) => build(strain.map(Math.exp)));
    const broken = cases.map(({ build, strain }, row) =>
      build(strain.map((x, i) => Math.exp(2 * x) * (i ? 1 : -(row % 2)))),
    );
    const found = await mapped(
      settings,
      [...sound, ...broken].map((deformation) => ({ deformation })),
    );
    for (const [row, { build, strain }] of cases.entries()) {
      expectClose(found[row].deformation, build(returned(strain, settings).map(Math.exp)), row % 3 === 2 ? 2e-3 : 3e-6);
      const volume = determinant(plusIdentity(found[row + cases.length].deformation));
      expect(volume > 0 && Number.isFinite(volume)).toBe(true);
    }
  });
});

describe('power weights', () => {
  const random = randomSource(2);
  const lots = (make) => Array.from({ length: 150 }, (_, row) => make(row));
  const volume = lots((row) => (row % 10 ? 1 : 12) / 1024);
  const columns = {
    position: lots(() => [0.5 + 0.5 * random(), 0.3 + 0.3 * random()]),
    velocity: lots(() => [random(), random()]),
    volume,
    mass: volume.map((value) => 1000 * value),
  };
  const nodes = () => ({
    domain: domainOf(2, 16, { left: 'open' }),
    given: givenParticles(columns),
    plan: group('transport-plan', { particles: 'given.value', domain: 'domain.domain' }),
    power: node('power-weights', { kernel: 'plan.kernel', scalings: 'plan.scalings', domain: 'domain.domain' }),
    p2g: node('p2g', { particles: 'power.particles', weights: 'power.weights' }),
    grid: node('momentum-probe', { velocity: 'p2g.velocity', mass: 'p2g.mass' }),
  });

  test('keep mass, momentum and angular momentum about the centroids, with mixed sizes and an open side', async () => {
    const paths = ['power.measured', 'grid.mass', 'grid.momentum', 'grid.angularMomentum'];
    const [particles, mass, momentum, spin] = await outputsOf(nodes(), ...paths);
    const total = (of) => sum(particles.map((particle) => particle.mass * of(particle)));
    expectClose(
      [mass, momentum[0], momentum[1], spin[2]],
      [
        () => 1,
        (p) => p.velocity[0],
        (p) => p.velocity[1],
        (p) => p.centroid[0] * p.velocity[1] - p.centroid[1] * p.velocity[0],
      ].map(total),
      1e-5 * mass,
    );
  });

  test('leave the inside of a solid empty, and still serve a particle that lies deep in it', async () => {
    const solid = {
      ball: node('sphere', { centre: [0.5, 0.2, 0], radius: 0.2 }),
      solid: node('collider', { shape: 'ball.shape' }),
      plan: group('transport-plan', { particles: 'given.value', domain: 'domain.domain', collider: 'solid.collider' }),
    };
    const [particles, mass] = await outputsOf({ ...nodes(), ...solid }, 'power.measured', 'grid.mass');
    expect(mass).toBeCloseTo(sum(columns.mass), 2);
    const depth = ([x, y]) => 0.2 - Math.hypot(x - 0.5, y - 0.2);
    const shallow = particles.filter(({ position }) => depth(position) > 0 && depth(position) < 0.03);
    expect(shallow.length).toBeGreaterThan(3);
    expect(Math.max(...shallow.map(({ centroid }) => depth(centroid)))).toBeLessThan(0.005);
    expect(Math.max(...particles.map(({ centroid }) => depth(centroid)))).toBeGreaterThan(0.1);
  });

  test.each([
    [
      {
        other: domainOf(2, 24),
        power: node('power-weights', { kernel: 'plan.kernel', scalings: 'plan.scalings', domain: 'other.domain' }),
      },
      /whole number from 2 to 8/,
    ],
    [
      {
        sort: node('sort', { particles: 'given.value', domain: 'domain.domain' }),
        p2g: node('p2g', { particles: 'sort.particles', weights: 'power.weights' }),
      },
      /made for other particles/,
    ],
    [{ given: givenParticles({ ...columns, volume: lots((row) => row / 1e5) }) }, /has no volume/],
  ])('refuse what does not fit: %#', async (change, message) => {
    await expect(outputsOf({ ...nodes(), ...change }, 'grid.mass')).rejects.toThrow(message);
  });
});

test.each([
  ['yieldStress', -1],
  ['viscosity', -1],
  ['exponent', 0],
])('Herschel-Bulkley refuses %s = %d by name', async (name, value) => {
  const nodes = {
    solid: node('hencky'),
    foam: node('herschel-bulkley', { material: 'solid.material', [name]: value }),
  };
  await expect(async () => outputsOf(nodes, 'foam.material')).rejects.toThrow(name);
});

test('Update Volume counts J once where two branches keep it', async () => {
  const nodes = {
    solid: node('hencky'),
    liquid: node('bulk-liquid'),
    both: node('parallel-branches', { a: 'solid.material', b: 'liquid.material' }),
    given: givenMatter(2, [{ deformation: diagonal([-0.2, 0]), dilation: -0.2 }]),
    swollen: node('update-volume', { particles: 'given.value', material: 'both.material' }),
  };
  expectClose((await matterAt(nodes, 'swollen.particles'))[0].swelling, -0.2, 1e-6);
});

test('bubbles of mixed sizes fall as one, give the same bits in any batches and capacities, and carry only what they use', async () => {
  const graph = withSettings(presets.get('bubbles'), { dim: 2, resolution: 32, fps: 240 });
  const runs = [];
  for (const options of [{}, { batch: 1, capacityScale: 0.02 }]) {
    const simulation = await start(graph, { library, ...options });
    await advance(simulation, 2);
    runs.push(await particlesOf(simulation));
  }
  expect(runs[1]).toEqual(runs[0]);
  expectClose(
    runs[0].map(({ velocity }) => velocity),
    runs[0].map(() => [0, -9.81 / 120]),
    1e-4,
  );
  const names = ['affine', 'deformation', 'id', 'mass', 'position', 'scaling', 'swelling', 'velocity', 'volume'];
  expect(Object.keys(runs[0][0]).sort()).toEqual(names);
  expect(Math.max(...runs[0].map(({ volume }) => volume))).toBeGreaterThan(
    5 * Math.min(...runs[0].map(({ volume }) => volume)),
  );
});
