import { expect, test } from 'vitest';
import { library } from '../../nodes/index.ts';
import {
  diagonal,
  isDefinite,
  largestEntry,
  matrix,
  plusIdentity,
  randomSource,
  rounded,
} from '../support/continuum.ts';
import { compile, graphOf, node, probe, refusal, simulationEnd } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';
import { domainOf, expectClose, mean, outputsOf, read } from './harness.ts';
import { givenMatter, matterAt } from './matter.ts';

const group = (name, values = {}) => node('group', values, { group: name, version: 1 });
const grid = { domain: 'domain.domain' };
const filling = { domain: domainOf(2, 16), all: node('box', { size: [4, 4, 4] }) };

function refusalOf(nodes) {
  const graph = graphOf({
    ...filling,
    seed: node('seed-particles', { ...grid, shape: 'all.shape' }),
    dt: node('math', { formula: '0.1', unit: 's' }),
    ...nodes,
    count: node('measure-particles', { particles: nodes.correct ? 'correct.state' : 'step.particles' }),
    total: probe('count.value'),
  });
  return refusal(() => compile(graph, { library }));
}

test.each([
  [{ radius: 0.2, spuriousRadius: 0.3 }, /"spuriousRadius" is 0.3/],
  [{ radius: 1, spuriousRadius: 1 }, /no explicit step is stable/],
  [{ radius: 2 }, /radius/],
  [{ attributes: '' }, /"attributes" is empty/],
  [{ attributes: 'id' }, /only real ones/],
  [{}, /no "velocityRate"/],
  [{ attributes: 'velocty', mode: 'implicit' }, /no "velocty".*velocity/],
])('GS4 refuses %o', async (params, message) => {
  const predict = node('gs4-predict', { state: 'seed.particles', dt: 'dt.number', ...params });
  const correct = node('gs4-correct', { prediction: 'predict.prediction', result: 'predict.stage' });
  expect(await refusalOf({ predict, correct })).toMatch(message);
});

test('GS4 Correct refuses particles that were reordered, and the Stokes step any other material', async () => {
  const reordered = {
    predict: node('gs4-predict', { state: 'seed.particles', dt: 'dt.number', mode: 'implicit' }),
    sort: node('sort', { ...grid, particles: 'predict.stage' }),
    correct: node('gs4-correct', { prediction: 'predict.prediction', result: 'sort.particles' }),
  };
  expect(await refusalOf(reordered)).toMatch(/sorted, added or removed/);
  const step = group('polymer-stokes-step', { ...grid, particles: 'seed.particles', material: 'foam.material' });
  expect(await refusalOf({ foam: group('foam'), step })).toMatch(/only those/);
});

test('Limit Strain makes any strain definite, counts those that were not, and leaves the rest', async () => {
  const random = randomSource(5);
  const wild = Array.from({ length: 300 }, () => {
    const size = 10 ** (3 + 3 * random());
    const a = rounded(matrix(3, () => size * random()));
    return matrix(3, (i, j) => (i === 2 && j === 2 ? -1.5 : a[Math.max(i, j)][Math.min(i, j)]));
  });
  const tame = diagonal([5, -0.75, 0]);
  const nodes = {
    given: givenMatter(
      3,
      [tame, ...wild].map((conformation) => ({ conformation })),
    ),
    material: node('pom-pom-material'),
    limit: node('limit-strain', { particles: 'given.value', material: 'material.material' }),
  };
  const [first, ...rest] = await matterAt(nodes, 'limit.particles');
  expect(first.conformation).toEqual(tame);
  expect(rest.filter(({ conformation }) => !isDefinite(plusIdentity(conformation)))).toEqual([]);
  expect(await outputsOf(nodes, 'limit.repaired')).toEqual([wild.length]);
});

test('a mix of polymer, snow, foam and water falls under GS4 as it does under the first-order step', async () => {
  const run = async (name) => {
    const material = { material: 'mix.material' };
    const graph = graphOf({
      domain: domainOf(2, 24),
      polymer: group('polymer'),
      snow: group('snow'),
      foam: group('foam'),
      water: node('water'),
      mix: node('mix-materials', {
        a: 'polymer.material',
        b: 'snow.material',
        c: 'foam.material',
        d: 'water.material',
      }),
      slab: node('box', { centre: [0.5, 0.2, 0.5], size: [0.8, 0.25, 1] }),
      seed: node('seed-particles', { ...grid, ...material, shape: 'slab.shape', velocity: [0, -1, 0] }),
      label: node('set-attribute', { particles: 'seed.particles', name: 'material', formula: '5 * position.x - 1' }),
      sim: node('simulation', { particles: 'label.particles', fps: 5 }),
      step: group(name, {
        ...grid,
        ...material,
        particles: 'sim.particles',
        picShare: 0.05,
        ...(name === 'mpm-step' && { transfer: 'flip' }),
      }),
      end: simulationEnd({ particles: 'step.particles', dt: 'step.dt' }),
    });
    const simulation = await start(graph, { library });
    await advance(simulation, 1);
    expect(simulation.warnings).toEqual([]);
    const particles = await read(simulation, 'end.particles');
    const parts = [0, 1, 2, 3].map((index) => particles.filter(({ material }) => Math.round(material) === index));
    return { parts, centres: parts.map((part) => [0, 1].map((axis) => mean(part.map((p) => p.position[axis])))) };
  };
  const [second, first] = [await run('gs4-mpm-step'), await run('mpm-step')];
  // Half a cell, since particles meet the floor at their own velocity here, and at the grid's there.
  expectClose(second.centres, first.centres, 0.02);
  const [polymer, snow, , water] = second.parts;
  expect(largestEntry(polymer.map(({ conformation }) => conformation))).toBeGreaterThan(0.1);
  expect(largestEntry(snow.map(({ conformation }) => conformation))).toBe(0);
  expect(largestEntry(snow.map(({ plasticDilation }) => plasticDilation))).toBeGreaterThan(0.01);
  expect(Math.max(...water.map(({ dilation }) => dilation))).toBe(0);
});

test('a flow turns a lagging heat flux', async () => {
  const graph = graphOf({
    ...filling,
    seed: node('seed-particles', { ...grid, shape: 'all.shape' }),
    warm: node('set-attribute', { particles: 'seed.particles', name: 'temperature', formula: '300' }),
    aim: node('set-attribute', { particles: 'warm.particles', name: 'laggedGradient', formula: '[1, 0, 0]' }),
    water: node('water'),
    spin: node('linear-flow', { ...grid, grid: 'nodes', xGradient: [0, -1, 0], yGradient: [1, 0, 0] }),
    weights: node('spline-weights', { ...grid, grid: 'nodes' }),
    sim: node('simulation', { particles: 'aim.particles', fps: 1 }),
    substep: node('substep', { limit: 0.02 }),
    heat: group('gs4-heat-step', {
      ...grid,
      particles: 'sim.particles',
      material: 'water.material',
      dt: 'substep.dt',
      velocity: 'spin.velocity',
      weights: 'weights.weights',
      fourierShare: 0,
      relaxationTime: 2,
    }),
    end: simulationEnd({ particles: 'heat.particles', dt: 'substep.dt' }),
  });
  const simulation = await start(graph, { library });
  await advance(simulation, 1);
  const inner = (await read(simulation, 'end.particles')).filter(({ position }) =>
    position.every((x) => Math.abs(x - 0.5) < 0.3),
  );
  const turned = [Math.cos(1), Math.sin(1)].map((part) => part * Math.exp(-0.5));
  expectClose(
    inner.map(({ laggedGradient }) => laggedGradient),
    inner.map(() => turned),
    0.001,
  );
});
