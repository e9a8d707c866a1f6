import { describe, expect, test } from 'vitest';
import { onNodes, sumOf } from '../../nodes/energy/terms.ts';
import { dot, mapEntries } from '../../nodes/solver/vectors.ts';
import { vectorType } from '../../src/data/data.ts';
import { numberOf } from '../../src/data/small.ts';
import { math, node } from '../support/graphs.ts';
import { domainOf, fixture, outputsOf, read, startNodes } from './harness.ts';

const H = 0.05;

/** Rough displacements of about `size` on the nodes that have mass. */
function roughField(recorder, mass, size, phase) {
  const { domain, values } = mass;
  const type = vectorType(domain.dim);
  const axes = 'xyz'.slice(0, domain.dim);
  const wave = `sin(dot(${type}(index), vec3f(1.3, 2.9, 0.7).${axes}) * vec3f(1.0, 1.7, 2.3).${axes} + phase)`;
  return onNodes(domain, recorder.compute(type, `f32(m > 0.0) * size * ${wave}`, { m: values, size, phase }));
}

/** A ball of particles that a shear has deformed, in node "material", with its Elastic Energy. */
const strainedBall = (dim, material, weights = {}) => ({
  domain: domainOf(dim, 8),
  weights: node('spline-weights', { domain: 'domain.domain', grid: 'nodes', ...weights }),
  material,
  ball: node('sphere', { centre: [0.5, 0.5, 0.5], radius: 0.3 }),
  seed: node('seed-particles', { domain: 'domain.domain', shape: 'ball.shape', material: 'material.material' }),
  flow: node('linear-flow', {
    domain: 'domain.domain',
    grid: 'nodes',
    xGradient: [-0.3, 0.4, 0.1],
    yGradient: [-0.2, 0.1, 0.2],
  }),
  dt: math('1', { unit: 's' }),
  strained: node('update-deformation', {
    particles: 'seed.particles',
    material: 'material.material',
    weights: 'weights.weights',
    velocity: 'flow.velocity',
    dt: 'dt.number',
  }),
  p2g: node('p2g', { particles: 'strained.particles', weights: 'weights.weights' }),
  elastic: node('elastic-energy', {
    particles: 'strained.particles',
    material: 'material.material',
    weights: 'weights.weights',
  }),
});

/** The single values that `measure` records, by name. */
async function measured(nodes, measure) {
  const build = (recorder, { energy, mass }) => {
    const field = (size, phase) => roughField(recorder, mass, size, phase);
    const figures = measure(recorder, sumOf(recorder, energy), field);
    return { ...numberOf(Object.values(figures)[0]), figures };
  };
  const probe = fixture(build, { energy: 'elastic.energy', mass: 'p2g.mass' });
  const reading = await (await startNodes({ ...nodes, probe }, ['probe.value'])).read('probe.value');
  return Object.fromEntries(Object.entries(reading.value.figures).map(([name, data]) => [name, reading.single(data)]));
}

describe('Elastic Energy', () => {
  test.each([
    [2, 'fixed-corotated', {}],
    [2, 'water', { spline: 'cubic' }],
    [2, 'hencky', { gradient: 'mls' }],
    [3, 'neo-hookean', {}],
  ])('in %dD, of %s with %o, has the derivatives of its value, and a symmetric Hessian', async (dim, law, weights) => {
    const found = await measured(strainedBall(dim, node(law), weights), (recorder, term, field) => {
      const [x, u, v] = [field(0.004, 0), field(0.01, 0.5), field(0.01, 1.5)];
      const moved = (h) => mapEntries(recorder, 'x + h * u', { x, u }, { h });
      const [ahead, behind] = [moved(H), moved(-H)];
      const product = term.product(x, u);
      const miss = mapEntries(
        recorder,
        '(a - b) / (2.0 * h) - product',
        { a: term.gradient(ahead), b: term.gradient(behind), product },
        { h: H },
      );
      return {
        here: term.value(x),
        change: term.change(x, u),
        beyond: term.value(moved(1)),
        slopeBeyond: dot(recorder, term.gradient(moved(1)), u),
        ahead: term.value(ahead),
        behind: term.value(behind),
        slope: dot(recorder, term.gradient(x), u),
        miss: dot(recorder, miss, miss),
        size: dot(recorder, product, product),
        vHu: dot(recorder, v, product),
        uHv: dot(recorder, u, term.product(x, v)),
      };
    });
    expect((found.ahead - found.behind) / (2 * H) / found.slope).toBeCloseTo(1, 2);
    expect(Math.sqrt(found.miss / found.size)).toBeLessThan(2e-3);
    expect(found.vHu / found.uHv).toBeCloseTo(1, 4);
    expect(found.change[0] / (found.beyond - found.here)).toBeCloseTo(1, 3);
    expect(found.change[1] / found.slopeBeyond).toBeCloseTo(1, 3);
  });

  test('makes an inverted neo-Hookean state infeasible, and keeps its gradient finite', async () => {
    const found = await measured(strainedBall(2, node('neo-hookean')), (recorder, term, field) => {
      const [x, crushing] = [field(0.004, 0), field(0.5, 0.5)];
      const gradient = term.gradient(crushing);
      return { value: term.value(crushing), change: term.change(x, crushing), size: dot(recorder, gradient, gradient) };
    });
    expect(found.value[0]).toBeGreaterThan(1e25);
    expect(found.change[0] - found.change[2]).toBeGreaterThan(1e25);
    expect(Number.isFinite(found.size[0])).toBe(true);
  });
});

describe('Elastic Assemble', () => {
  const assembled = {
    ...strainedBall(2, node('fixed-corotated')),
    ground: node('half-space', { point: [0.5, 0.4, 0], normal: [0.3, 1, 0] }),
    floor: node('collider', { shape: 'ground.shape', contact: 'slip' }),
    step: math('0.05', { unit: 's' }),
    fall: node('add-force', { velocity: 'p2g.velocity', dt: 'step.number' }),
    collide: node('grid-collide', { velocity: 'fall.velocity', collider: 'floor.collider' }),
    assemble: node('elastic-assemble', {
      particles: 'seed.particles',
      material: 'material.material',
      weights: 'weights.weights',
      velocity: 'collide.velocity',
      mass: 'p2g.mass',
      dt: 'step.number',
      held: 'collide.held',
    }),
  };

  test('is symmetric with components held on a slope', async () => {
    const build = (recorder, { system, mass }) => {
      const [u, v] = [0.5, 1.5].map((phase) => roughField(recorder, mass, 1, phase));
      const sides = { a: dot(recorder, v, system.multiply(u)), b: dot(recorder, u, system.multiply(v)) };
      return numberOf(recorder.compute('f32', 'a / b', sides));
    };
    const ratio = fixture(build, { system: 'assemble.system', mass: 'p2g.mass' });
    expect((await outputsOf({ ...assembled, ratio }, 'ratio.value'))[0]).toBeCloseTo(1, 4);
  });

  test('refuses a field that is no projector as "held"', async () => {
    const assemble = { ...assembled.assemble, inputs: { ...assembled.assemble.inputs, held: 'other.field' } };
    const other = node('wgsl', { over: 'grid', makes: 'NodeField', domain: 'domain.domain', code: 'value = 1.0;' });
    const started = startNodes({ ...assembled, other, assemble }, ['assemble.guess']);
    await expect(started.then((simulation) => read(simulation, 'assemble.guess'))).rejects.toThrow(/from Grid Collide/);
  });
});
