import { expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { dispatchesOf } from '../../src/eval/compile/phase.ts';
import { compile, node } from '../support/graphs.ts';
import { numbersOf } from '../support/running.ts';
import { domainOf, expectClose, startNodes, sum } from './harness.ts';

const disc = (name, x, density) => ({
  [`${name}Shape`]: node('sphere', { centre: [x, 0.5, 0.5], radius: 0.1 }),
  [`${name}Matter`]: node('stable-neo-hookean', { density }),
  [name]: node('make-elastic', {
    shape: `${name}Shape.shape`,
    material: `${name}Matter.material`,
    domain: 'domain.domain',
    spacing: 0.05,
  }),
});

const pair = (x) => ({
  domain: domainOf(2, 32),
  ...disc('light', 0.3, 10),
  ...disc('heavy', x, 1000),
  both: node('join-solids', { a: 'light.elastic', b: 'heavy.elastic' }),
});

test('Copy Solids evens out the mass within each body, and not between bodies', async () => {
  const copies = node('copy-solids', { elastic: 'both.elastic', counts: [1, 2, 1] });
  const simulation = await startNodes({ ...pair(0.7), copies }, ['both.elastic', 'copies.elastic']);
  const massesOf = async (path, bodies) => {
    const { 'vertices.mass': mass, 'vertices.body': body } = await numbersOf(await simulation.read(path));
    return bodies.map((wanted) => mass.filter((_, vertex) => body[vertex] === wanted));
  };
  const evened = (await massesOf('both.elastic', [0, 1])).map((masses) =>
    masses.map(() => sum(masses) / masses.length),
  );
  expectClose(await massesOf('copies.elastic', [0, 1, 2, 3]), [...evened, ...evened], 1e-5);
});

test('Solids To Level Set refuses bodies that start in one another, and says where', async () => {
  const shape = node('solids-to-level-set', { elastic: 'both.elastic', domain: 'domain.domain' });
  const read = async (x) => (await startNodes({ ...pair(x), shape }, ['shape.levelSet'])).read('shape.levelSet');
  await expect(read(0.45)).rejects.toThrow(/"shape".*start in one another at \(0\.3[5-9]\d*, 0\.4\d*\) m/);
  await read(0.52);
});

test('a crowd rebuilds its level set in a branch, so a step with no drift does not pay for it', async () => {
  const { advance } = await compile(presets.get('tumbling-discs'), { library });
  const gatesOf = (pattern) =>
    new Set(dispatchesOf(advance.commands).flatMap(({ node, gate }) => (pattern.test(node) ? [gate] : [])));
  const rebuilding = gatesOf(/bodies\/(shape|fresh)/);
  expect(rebuilding.size).toBe(1);
  expect(gatesOf(/bodies\/drift/)).not.toContain([...rebuilding][0]);
});
