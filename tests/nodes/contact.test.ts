import { describe, expect, test } from 'vitest';
import { fieldOf } from '../../src/data/fields.ts';
import { node } from '../support/graphs.ts';
import { domainOf, dot, expectClose, fixture, outputsOf, sitesOf } from './harness.ts';

const CELLS = 10;

/** What Grid Collide makes of a uniform flow, as functions of the site. */
async function collide(dim, flow, params = {}, solids = {}, domain = {}) {
  const part = (name) =>
    fixture((_, { c }) => fieldOf('NodeField', c.domain, c.blocks.nodes[name]), { c: 'collide.constraints' });
  const nodes = {
    domain: domainOf(dim, CELLS, domain),
    flow: node('linear-flow', { mean: flow, grid: 'nodes', domain: 'domain.domain' }),
    ...solids,
    collide: node('grid-collide', {
      ...params,
      velocity: 'flow.velocity',
      ...(solids.solid && { collider: 'solid.collider' }),
    }),
    normals: part('normals'),
    limits: part('limits'),
  };
  const lists = await outputsOf(nodes, 'collide.velocity', 'collide.held', 'normals.value', 'limits.value');
  const sites = sitesOf(Array(dim).fill(CELLS + 1)).map(String);
  const [velocity, held, normals, limits] = lists.map(
    (list) =>
      (...site) =>
        list[sites.indexOf(String(site))],
  );
  return { velocity, held, normals, limits };
}

const plane = (point, normal, params = {}, id = 'solid', inputs = {}) => ({
  [`${id}Shape`]: node('half-space', { point, normal }),
  [id]: node('collider', { ...params, shape: `${id}Shape.shape`, ...inputs }),
});

describe('Grid Collide', () => {
  test('a wall takes only the velocity into it, and an open side takes none', async () => {
    const { velocity, held } = await collide(3, [1, -2, 3], {}, {}, { front: 'open' });
    expect(velocity(5, 5, 5)).toEqual([1, -2, 3]);
    expect(velocity(0, 10, 0)).toEqual([1, -2, 3]);
    expect(velocity(10, 0, 10)).toEqual([0, 0, 3]);
    expect(held(10, 0, 10)).toEqual([1, 0, 0, 0, 1, 0, 0, 0, 0]);
    expect(held(0, 10, 0)).toEqual(Array(9).fill(0));
  });

  test.each([
    [{ walls: 'slip', wallFriction: 1 }, [3, 0], [3, 0], [0, 0, 0, 1]],
    [{ walls: 'sticky' }, [0, 0], [0, 0], [1, 0, 0, 1]],
    [{ wallFriction: 0.5 }, [2, 0], [3, -2], [0, 0, 0, 1]],
    [{ wallFriction: 2 }, [0, 0], [3, -2], [1, 0, 0, 1]],
  ])('walls with %j', async (params, floor, ceiling, heldOnFloor) => {
    const { velocity, held } = await collide(2, [3, -2, 0], params);
    expectClose([velocity(5, 0), velocity(5, 10), held(5, 0)], [floor, ceiling, heldOnFloor], 1e-6);
  });

  test.each([2, 3])(
    'friction acts on the velocity relative to a moving solid, surface included, in %iD',
    async (dim) => {
      const solids = plane([0, 0.3, 0], [0, 1, 0], { velocity: [5, 1, 0], friction: 0.5 });
      const { velocity, limits } = await collide(dim, [1, -1, 0], {}, solids);
      const at = (y) => [5, y, 5].slice(0, dim);
      expectClose(velocity(...at(3)), [2, 1, 0].slice(0, dim), 1e-5);
      expectClose(velocity(...at(4)), [1, -1, 0].slice(0, dim), 0);
      expectClose(limits(...at(3)), [1, 0, 0].slice(0, dim), 1e-5);
    },
  );

  test('each part of a collider keeps its own contact', async () => {
    const solids = {
      ...plane([0, 0.8, 0], [0, -1, 0], { contact: 'sticky', velocity: [7, 0, 0] }, 'lid'),
      ...plane([0, 0.2, 0], [0, 1, 0], { contact: 'slip' }, 'solid', { others: 'lid.collider' }),
    };
    const { velocity } = await collide(2, [1, 1, 0], {}, solids);
    expectClose([velocity(5, 1), velocity(5, 5), velocity(5, 9)], [1, 0, 1, 1, 7, 0], 1e-5);
  });

  test('where a slope meets the floor, only the line that they share stays free', async () => {
    const { held, normals } = await collide(3, [3, -1, 2], {}, plane([0.5, 0, 0], [-0.8, 0.6, 0], { contact: 'slip' }));
    const slope = [-0.8, 0.6, 0];
    expectClose(normals(7, 0, 5), [0, 1, 0, ...slope, 0, 0, 0], 1e-4);
    expect(dot(held(7, 1, 5).slice(0, 3), slope)).toBeCloseTo(-0.8, 4);
    const pressed = await collide(3, [0, -1, 2], {}, plane([0.5, 0, 0], slope));
    expectClose(pressed.held(7, 0, 5), [1, 0, 0, 0, 1, 0, 0, 0, 0], 1e-4);
  });

  test('a solid that lies along a wall is one contact with it', async () => {
    const { normals, held } = await collide(2, [1, -1, 0], {}, plane([0, 0.1, 0], [0, 1, 0]));
    expectClose([normals(5, 0), held(5, 0)], [0, 1, 0, 0, 0, 0, 0, 1], 1e-5);
  });
});
