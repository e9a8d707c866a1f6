import { describe, expect, test } from 'vitest';
import { fieldOf } from '../../src/data/fields.ts';
import { diagonal } from '../support/continuum.ts';
import { node, refusal, simulationEnd } from '../support/graphs.ts';
import { domainOf, expectClose, fixture, outputsOf, read, sitesOf, startNodes, sum, upload } from './harness.ts';
import { givenMatter } from './matter.ts';

const materials = {
  jelly: node('neo-hookean', { density: 300 }),
  water: node('water', { density: 900 }),
  mix: node('mix-materials', { a: 'jelly.material', b: 'water.material' }),
};
const half = (x) => node('box', { centre: [x, 0.5, 0.5], size: [0.5, 1, 1] });
const seed = (values) => node('seed-particles', { domain: 'domain.domain', shape: 'left.shape', ...values });
const nodeField = (valueAt) =>
  fixture(
    (recorder, { domain }) =>
      fieldOf(
        'NodeField',
        domain,
        upload(recorder, domain.nodes, sitesOf(domain.nodes.shape.slice(0, domain.dim)).map(valueAt)),
      ),
    { domain: 'domain.domain' },
  );

describe.each([2, 3])('in %iD', (dim) => {
  const scene = { ...materials, domain: domainOf(dim, 4), left: half(0.25), right: half(0.75) };
  const massOf = (particles, index) => sum(particles.filter((p) => p.material === index).map((p) => p.mass));

  test("Seed Particles takes its material's density, and marks particles only for a mix", async () => {
    const nodes = {
      ...scene,
      alone: seed({ material: 'jelly.material' }),
      both: seed({ material: 'mix.material', materialIndex: 1, shape: 'right.shape', particles: 'alone.particles' }),
    };
    const [alone, both] = await outputsOf(nodes, 'alone.particles', 'both.particles');
    expectClose([massOf(alone, undefined), massOf(both, 0), massOf(both, 1)], [150, 150, 450], 1e-3);
    expect(both.every(({ material, position }) => material === Number(position[0] > 0.5))).toBe(true);
  });

  test('Emit adds one material of a mix to another', async () => {
    const inflow = { domain: 'domain.domain', shape: 'right.shape', material: 'mix.material', materialIndex: 1 };
    const nodes = {
      ...scene,
      seed: seed({ material: 'jelly.material' }),
      sim: node('simulation', { particles: 'seed.particles' }),
      emit: node('emit', { ...inflow, particles: 'sim.particles' }),
      end: simulationEnd({ particles: 'emit.particles' }),
    };
    const simulation = await startNodes(nodes, ['end.particles']);
    await simulation.advance();
    const particles = await read(simulation, 'end.particles');
    expectClose([massOf(particles, 0), massOf(particles, 1)], [150, 450], 1e-3);
  });

  test('Momentum Probe counts elastic energy', async () => {
    const state = { mass: 2, volume: 0.25, deformation: diagonal([0.1, 0, 0].slice(0, dim)) };
    const nodes = {
      given: givenMatter(dim, [state, state, state]),
      moving: node('set-attribute', { particles: 'given.value', name: 'velocity', formula: '[1, 0, 0]' }),
      law: node('fixed-corotated', { youngs: 1000, poisson: 0.25 }),
      with: node('momentum-probe', { particles: 'moving.particles', material: 'law.material' }),
      without: node('momentum-probe', { particles: 'moving.particles' }),
    };
    const found = await outputsOf(nodes, 'with.elastic', 'with.energy', 'without.elastic', 'without.energy');
    expectClose(found, [4.5, 7.5, 0, 3], 1e-5);
  });

  test('Momentum Probe measures a grid', async () => {
    const nodes = {
      domain: domainOf(dim, 4),
      mass: nodeField(([i, j, k = 0]) => (i === 1 && j === 3 && k === 0 ? 2 : 0)),
      velocity: nodeField(() => [3, 4, 0].slice(0, dim)),
      totals: node('momentum-probe', { mass: 'mass.value', velocity: 'velocity.value', gravity: [0, -10, 0] }),
    };
    const found = await outputsOf(
      nodes,
      ...['mass', 'momentum', 'angularMomentum', 'energy'].map((name) => `totals.${name}`),
    );
    expectClose(found, [2, [6, 8, 0], [0, 0, 2 * (0.25 * 4 - 0.75 * 3)], 25 + 15], 1e-5);
  });
});

const base = { ...materials, domain: domainOf(2, 4), left: half(0.25), seed: seed({}), mass: nodeField(() => 1) };

test('Return Mapping records nothing for a material that never yields', async () => {
  const mapped = node('return-mapping', { particles: 'seed.particles', material: 'mix.material' });
  const compare = fixture(
    (_, { before, after }) => {
      expect(after).toBe(before);
      return after;
    },
    { before: 'seed.particles', after: 'mapped.particles' },
  );
  const [particles] = await outputsOf({ ...base, mapped, compare }, 'compare.value');
  expect(particles).toHaveLength(32);
});

test("a small shape in a large domain reserves rows for its particles, not for the domain's cells", async () => {
  const nodes = {
    domain: domainOf(2, 512),
    left: node('sphere', { centre: [0.5, 0.5, 0], radius: 0.01 }),
    seed: seed({}),
  };
  const reading = await (await startNodes(nodes, ['seed.particles'])).read('seed.particles');
  expect(reading.value.rows.capacity).toBeLessThanOrEqual(16384);
});

test.each([
  ...['hardening', 'clamp-plasticity', 'drucker-prager'].map((type) => [
    node(type, { material: 'mix.material' }),
    'material',
    'only to solids',
  ]),
  [node('hencky', { poisson: 0.5 }), 'material', 'at most 0.499'],
  [seed({ material: 'mix.material', materialIndex: 2 }), 'particles', 'Choose from 0 to 1'],
  [seed({ materialIndex: 1 }), 'particles', 'no mix is wired'],
  [
    node('stress', { particles: 'clash.particles', material: 'jelly.material' }),
    'particles',
    '"deformation" to hold mat2x2f',
  ],
  [node('momentum-probe'), 'mass', 'nothing to measure'],
  [node('momentum-probe', { mass: 'mass.value' }), 'mass', 'needs both'],
  [node('momentum-probe', { mass: 'mass.value', velocity: 'mass.value' }), 'mass', 'must hold vectors'],
])('refuses %j', async (faulty, output, reason) => {
  const clash = node('set-attribute', { particles: 'seed.particles', name: 'deformation' });
  const message = await refusal(() => startNodes({ ...base, clash, faulty }, [`faulty.${output}`]));
  expect(message).toContain(reason);
  expect(message).toContain('"faulty"');
});
