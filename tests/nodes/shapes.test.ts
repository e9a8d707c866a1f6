import { describe, expect, test } from 'vitest';
import { query } from '../../nodes/shapes/shape.ts';
import { rows } from '../../src/data/data.ts';
import { node } from '../support/graphs.ts';
import { advance, randomInts } from '../support/running.ts';
import {
  domainOf,
  dot,
  expectClose,
  fixture,
  minus,
  norm,
  outputsOf,
  read,
  sitesOf,
  startNodes,
  upload,
} from './harness.ts';

const CENTRE = [0.4, 0.5, 0.6];
const SIZE = [0.5, 0.3, 0.7];

/** By the nearest point of the box outside it, and the nearest side within. */
function boxDistance(offset, size) {
  const nearest = offset.map((x, axis) => Math.max(-size[axis] / 2, Math.min(size[axis] / 2, x)));
  return norm(minus(offset, nearest)) || -Math.min(...offset.map((x, axis) => size[axis] / 2 - Math.abs(x)));
}

function turned(vector, axis, degrees) {
  const [u, v, angle] = [(axis + 1) % 3, (axis + 2) % 3, (degrees * Math.PI) / 180];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return Object.assign([...vector], { [u]: cos * vector[u] - sin * vector[v], [v]: sin * vector[u] + cos * vector[v] });
}

describe.each([2, 3])('shapes in %iD', (dim) => {
  const numbers = randomInts(200 * dim, 1e6).map((value) => Math.fround(value / 5e5 - 0.5));
  const points = Array.from({ length: 200 }, (_, i) => numbers.slice(dim * i, dim * (i + 1)));
  const local = (point) => minus(point, CENTRE);
  const fromAxis = ([x, , z = 0]) => Math.hypot(x, z);
  const box = node('box', { centre: CENTRE, size: SIZE });
  const toBox = (point) => boxDistance(local(point), SIZE);

  /** Calls one of node "it"'s functions at each point, `frames` frames in. */
  async function ask(nodes, name, { at = points, frames = 0, socket = 'shape' } = {}) {
    const asker = fixture(
      (recorder, { shape }) => {
        const over = rows(at.length, dim);
        const { values } = recorder.kernel({
          module: { source: `fn main(i: u32) { args::set_values(args::shape::${name}(args::points(i))); }` },
          over,
          args: { shape: query(shape), points: upload(recorder, over, at) },
          write: { values: name === 'velocity' ? `vec${dim}f` : 'f32' },
        });
        return { kind: 'List', values };
      },
      { shape: `it.${socket}` },
    );
    const simulation = await startNodes({ ...nodes, asker }, ['asker.value']);
    await advance(simulation, frames);
    return read(simulation, 'asker.value');
  }

  const slope = [1, 2, -2].slice(0, dim);
  test.each([
    ['box', { centre: CENTRE, size: SIZE }, (p) => boxDistance(p, SIZE)],
    ['sphere', { centre: CENTRE, radius: 0.6 }, (p) => norm(p) - 0.6],
    ['cylinder', { centre: CENTRE, radius: 0.5, height: 0.8 }, (p) => boxDistance([fromAxis(p), p[1]], [1, 0.8])],
    ['torus', { centre: CENTRE, radius: 0.6, tube: 0.3 }, (p) => Math.hypot(fromAxis(p) - 0.6, p[1]) - 0.3],
    ['half-space', { point: CENTRE, normal: [1, 2, -2] }, (p) => dot(p, slope) / norm(slope)],
    ['half-space', { point: CENTRE, ripple: 0.1, wavelength: 0.5 }, ([x, y]) => y - 0.1 * Math.cos(4 * Math.PI * x)],
  ])('%s has its exact distance', async (type, params, exact) => {
    expectClose(await ask({ it: node(type, params) }, 'distance_to'), points.map(local).map(exact), 2e-5);
  });

  test.each([
    ['union', (a, b) => Math.min(a, b)],
    ['intersect', (a, b) => Math.max(a, b)],
    ['subtract', (a, b) => Math.max(a, -b)],
  ])('%s takes the distance and the velocity of the surface that it keeps', async (operation, exact) => {
    const ball = node('sphere', { centre: { expr: '[2 * time, 0, 0]' }, radius: 0.7 });
    const nodes = { box, ball, it: node('boolean', { a: 'box.shape', b: 'ball.shape', operation }) };
    const distances = points.map((point) => exact(toBox(point), norm(point) - 0.7));
    expectClose(await ask(nodes, 'distance_to'), distances, 1e-5);
    const speeds = (await ask(nodes, 'velocity')).map(([x]) => x);
    expect(speeds).toEqual(points.map((point, i) => (distances[i] === toBox(point) ? 0 : 2)));
  });

  test('Tile is the union of its copies', async () => {
    const [spacing, copies] = [
      [0.3, 0.4, 0.5],
      [3, 2, 2],
    ];
    const it = node('tile', { shape: 'ball.shape', first: CENTRE, spacing, copies });
    const centres = sitesOf(copies.slice(0, dim)).map((site) =>
      site.map((k, axis) => CENTRE[axis] + k * spacing[axis]),
    );
    const exact = points.map((point) => Math.min(...centres.map((centre) => norm(minus(point, centre)))) - 0.1);
    expectClose(await ask({ ball: node('sphere', { centre: CENTRE, radius: 0.1 }), it }, 'distance_to'), exact, 1e-5);
  });

  test('an animated Transform carries distances, and moves each point at its true velocity', async () => {
    const pivot = [0.2, 0.1, 0.3];
    const nodes = {
      box: node('box', { centre: { expr: '[0.4, 0.5, 0.6] + [0, 1, 0] * time' }, size: SIZE }),
      it: node('transform', {
        shape: 'box.shape',
        pivot,
        translate: {
          keys: [
            [0, [0, 0, 0]],
            [1, [1, -2, 3]],
          ],
        },
        rotate: { expr: '[20, 400, -50] + [90, -120, 200] * time' },
        scale: { expr: '1.5 + time' },
      }),
    };
    const carry = (point, time) => {
      const angles = [20 + 90 * time, 400 - 120 * time, -50 + 200 * time];
      const arm = minus([point[0], point[1] + time, point[2] ?? pivot[2]], pivot).map((x) => x * (1.5 + time));
      const spun = (dim === 3 ? [0, 1, 2] : [2]).reduce((vector, axis) => turned(vector, axis, angles[axis]), arm);
      return spun.map((x, axis) => x + pivot[axis] + [1, -2, 3][axis] * time).slice(0, dim);
    };
    const [time, tick] = [6 / 24, 1e-6];
    const when = { at: points.map((point) => carry(point, time)), frames: 6 };
    expectClose(
      await ask(nodes, 'distance_to', when),
      points.map((point) => 1.75 * toBox(point)),
      2e-4,
    );
    const rateOf = (point) => minus(carry(point, time + tick), carry(point, time - tick)).map((x) => x / (2 * tick));
    expectClose(await ask(nodes, 'velocity', when), points.map(rateOf), 2e-3);
  });

  test('Collider grows a shape, adds a velocity and joins other solids', async () => {
    const nodes = {
      box,
      ball: node('sphere'),
      other: node('collider', { shape: 'ball.shape' }),
      it: node('collider', { shape: 'box.shape', thickness: 0.1, velocity: [1, 2, 3], others: 'other.collider' }),
    };
    const pairs = points.map((point) => [toBox(point) - 0.1, norm(point) - 0.5]);
    expectClose(
      await ask(nodes, 'distance_to', { socket: 'collider' }),
      pairs.map((pair) => Math.min(...pair)),
      1e-5,
    );
    const velocities = pairs.map(([own, other]) => (own < other ? [1, 2, 3] : [0, 0, 0]).slice(0, dim));
    expect(await ask(nodes, 'velocity', { socket: 'collider' })).toEqual(velocities);
  });

  test('Sample Shape samples at cell centres, wherever the domain lies', async () => {
    const origin = [-0.5, 0.25, 1];
    const sample = node('sample-shape', { shape: 'box.shape', domain: 'domain.domain' });
    const domain = domainOf(dim, 8, { origin, size: [2, 1.25, 0.75] });
    const [values] = await outputsOf({ box, domain, sample }, 'sample.levelSet');
    const centres = sitesOf([8, 5, 3].slice(0, dim)).map((cell) => cell.map((k, axis) => origin[axis] + (k + 0.5) / 4));
    expectClose(values, centres.map(toBox), 1e-5);
  });
});
