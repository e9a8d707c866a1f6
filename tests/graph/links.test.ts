import { expect, test } from 'vitest';
import { typeOfWire } from '../../src/eval/trace/scope.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { unitsAgree } from '../../src/graph/units.ts';
import { compile, graphOf, math, node, probe, refusal } from '../support/graphs.ts';
import { toys } from '../support/toy-nodes.ts';

const nodes = {
  coarse: node('domain', { resolution: 4 }),
  fine: node('domain', { resolution: 8 }),
  box: node('box'),
  flow: node('linear-flow', { domain: 'coarse.domain' }),
  distance: node('sample-shape', { shape: 'box.shape', domain: 'fine.domain' }),
  open: node('solid-fractions', { domain: 'coarse.domain' }),
  assemble: node('pressure-assemble', { velocity: 'flow.velocity', open: 'open.open' }),
  substep: node('substep'),
  first: math('a'),
  second: math('a', { a: 'first.number' }),
};
const connect = (from, to, types = undefined) =>
  refusal(() => editGraph(graphOf(nodes), toys, (editor) => editor.connect(from, to, types)));

test.each([
  ['distance.levelSet', 'assemble.velocity', /wrong staggering: .* sampled at cell centres and not at cell faces/],
  ['box.shape', 'flow.domain', /it takes Domain, but the wire carries Shape/],
  ['coarse.dx', 'substep.limit', /mismatched units: it takes s, but the wire is in m/],
  ['open.open', 'assemble.velocity', /mismatched units: it takes m\/s, but the wire is in 1/],
  ['second.number', 'first.a', /would close a cycle/],
  ['first.number', 'first.a', /would close a cycle/],
  ['first.nubmer', 'second.b', /no output "nubmer". Did you mean "number"/],
  ['first.number', 'second.formula', /no input "formula"/],
])('%s is refused by %s, with the reason', async (from, to, reason) => {
  expect(await connect(from, to)).toMatch(reason);
});

test('another domain is refused by the compiler, and by an edit that knows the compiled types', async () => {
  const solved = {
    ...nodes,
    solve: node('linear-solve', { system: 'assemble.system' }),
    iterations: probe('solve.iterations'),
  };
  const reason = /Node "assemble": input "liquid" refuses distance.levelSet: .*another domain \(8 x 8 x 8.*\(4 x 4 x 4/;
  const assemble = { ...nodes.assemble, inputs: { ...nodes.assemble.inputs, liquid: 'distance.levelSet' } };
  expect(await refusal(() => compile(graphOf({ ...solved, assemble })))).toMatch(reason);

  const measured = {
    measure: node('measure-volume', { levelSet: 'distance.levelSet' }),
    volume: probe('measure.volume'),
  };
  const { wires } = (await compile(graphOf({ ...solved, ...measured }))).trace;
  const types = new Map([...wires].map(([link, wire]) => [link, typeOfWire(wire)]));
  expect(await connect('distance.levelSet', 'assemble.liquid', types)).toMatch(reason);
});

test('a missing attribute names the node that adds it', async () => {
  const graph = graphOf({ seed: node('seed-particles'), totals: node('momentum-probe') });
  const types = new Map([['seed.particles', { kinds: ['Particles'], offers: ['position', 'velocity'] }]]);
  const change = (editor) => editor.connect('seed.particles', 'totals.particles', types);
  expect(await refusal(() => editGraph(graph, toys, change))).toMatch(/needs "mass".* Seed Particles would add it/);
});

test('a unit that only compiling reveals is refused then', async () => {
  const graph = graphOf({
    mass: math('1', { unit: 'kg' }),
    substep: node('substep', { limit: 'mass.number' }),
    dt: probe('substep.dt'),
  });
  expect(await refusal(() => compile(graph))).toMatch(/Node "substep": .*it takes s, but the wire is in kg/);
});

test.each([
  ['Pa s', 'kg/m/s', true],
  ['Hz', '1/s', true],
  ['J', 'N m', true],
  ['m/m', '1', true],
  ['m', undefined, true],
  ['m/s', 'm/s^2', false],
  ['constructor', '1', false],
])('units %s and %s agree: %s', (a, b, agree) => {
  expect(unitsAgree(a, b)).toBe(agree);
});
