import { readFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { verticesAt } from '../../nodes/animation/pose.ts';
import { facetsOf } from '../../nodes/output/facets.ts';
import { query } from '../../nodes/shapes/shape.ts';
import { own } from '../../src/data/code.ts';
import { rows, SINGLE, vectorType } from '../../src/data/data.ts';
import { meshBounds } from '../../src/data/mesh-weld.ts';
import { retimed } from '../../src/eval/record/retime.ts';
import { embed } from '../../src/io/embed.ts';
import { readMesh } from '../../src/io/read-mesh.ts';
import { everything, plyOf, Rigged, referenceCorners, referencePose, scaled, turn } from '../io/animated.ts';
import { distanceTo, windingAround } from '../io/brute-force.ts';
import { box, cornersOf, flip, hasSamples, merge, SAMPLES, sphere, unweld } from '../io/shapes.ts';
import { objText } from '../scenes/scene.ts';
import { randomSource } from '../support/continuum.ts';
import { node, probe, simulationEnd } from '../support/graphs.ts';
import { advance, numbersOf } from '../support/running.ts';
import { domainOf, expectClose, fixture, read, startNodes, upload } from './harness.ts';

const filesOf = (files) => ({
  files: Object.fromEntries(Object.entries(files).map(([name, content]) => [name, embed(Buffer.from(content))])),
});
const importing = (file, params = {}) => ({ type: 'import-mesh', params: { file, ...params } });
const at = (recorder, time) => recorder.upload('f32', SINGLE, [time]);
/** Planes of numbers as a list of points. */
const listed = (planes, width = 3) =>
  Array.from({ length: planes.length / width }, (_, row) =>
    Array.from({ length: width }, (_, k) => planes[(k * planes.length) / width + row]),
  );
const results = async (nodes, files) =>
  numbersOf(await (await startNodes(nodes, ['job.value'], { more: filesOf(files) })).read('job.value'));

/** The vertices of node "mesh" at some times, against `pose` and its rate going forwards. */
async function expectPoses(nodes, files, times, pose) {
  const job = fixture(
    (recorder, { mesh }) => ({
      kind: 'Poses',
      ...times.map((time) => verticesAt(recorder, mesh.motion, at(recorder, time))),
    }),
    { mesh: 'mesh.mesh' },
  );
  const found = await results({ ...nodes, job }, files);
  for (const [k, time] of times.entries()) {
    const [now, soon] = [pose(time + 1e-7), pose(time + 2e-7)].map((positions) => [...positions]);
    expectClose(listed(found[`${k}.position`]), now, 2e-5);
    expectClose(
      listed(found[`${k}.velocity`]),
      now.map((value, i) => (soon[i] - value) / 1e-7),
      2e-4,
    );
  }
}

describe('the vertices of', () => {
  const rig = everything();
  const glb = rig.glb();
  const pose = (time) => referencePose(rig.document, time).positions;

  test('nodes, skins and morph targets follow the specification, before, on, between and after keys', async () => {
    await expectPoses(
      { mesh: importing('a.glb') },
      { 'a.glb': await glb },
      [0, 0.25, 0.6, 1, 1.25, 1.4, 1.8, 2, 7],
      pose,
    );
  });

  test.each([
    [{ speed: 2, offset: -0.5 }, [0.1, 0.7], (time) => 2 * time - 0.5],
    [{ speed: -1, offset: 2 }, [0, 1, 1.3, 3], (time) => 2 - time],
    [{ ending: 'loop' }, [0.1, 2, 2.6, 6], (time) => (time < 2 ? time : 0.25 + ((time - 0.25) % 1.75))],
    [{ ending: 'loop', offset: -0.5 }, [0, 0.2], (time) => time + 1.25],
  ])('a clip are played with %j', async (params, times, ownTime) => {
    await expectPoses({ mesh: importing('a.glb', params) }, { 'a.glb': await glb }, times, (time) =>
      pose(ownTime(time)),
    );
  });

  test.each(['start', 'clip'])('a Z-up clip are fitted by the bounds of its %s', async (bounds) => {
    const upright = (time) => pose(time + 0.6).map((_, i, all) => [all[i], all[i + 1], -all[i - 1]][i % 3]);
    const poses = bounds === 'start' ? [0] : Array.from({ length: 129 }, (_, k) => 0.25 + (1.75 * k) / 128 - 0.6);
    const positions = poses.flatMap((time) => [...upright(time)]);
    const { min, size } = meshBounds({ positions, triangles: [...Array(positions.length / 3).keys()] });
    const nodes = {
      given: importing('a.glb', { up: 'z', scale: 50, offset: 0.6 }),
      mesh: node('fit-mesh', { mesh: 'given.mesh', size: 0.5, centre: [1, 2, 3], bounds }),
    };
    const fit = (value, i) => 1 + (i % 3) + (0.5 * (value - min[i % 3] - size[i % 3] / 2)) / Math.max(...size);
    await expectPoses(nodes, { 'a.glb': await glb }, [0, 0.7], (time) => upright(time).map(fit));
  });

  test.each([
    ['obj', objText, 1],
    ['ply', plyOf, -1],
  ])(
    'a sequence of %s files move in straight lines, at the right pace across a gap',
    async (extension, write, speed) => {
      const shapes = { 1001: box(), 1002: box([0.5, 0, 0], [1, 2, 1]), 1005: box([-1, 0, 3], [1, 1, 4]) };
      const files = Object.entries(shapes).map(([number, mesh]) => [`a b/wave_${number}.${extension}`, write(mesh)]);
      const offset = speed < 0 ? 0.4 : 0;
      const mesh = importing(`a b/wave_####.${extension}`, { fps: 10, speed, offset });
      await expectPoses({ mesh }, Object.fromEntries(files), [0, 0.05, 0.1, 0.3, 0.4, 1], (time) => {
        const frame = Math.min(Math.max(1001 + 10 * (offset + speed * time), 1001), 1005);
        const [a, b] = frame < 1002 ? [1001, 1002] : [1002, 1005];
        return shapes[a].positions.map(
          (value, i) => value + ((shapes[b].positions[i] - value) * (frame - a)) / (b - a),
        );
      });
    },
  );

  test('a picture are those of its frame', async () => {
    const job = fixture(
      (recorder, { mesh, domain }) => ({ kind: 'Facets', corners: facetsOf(recorder, domain, { mesh }) }),
      {
        mesh: 'mesh.mesh',
        domain: 'domain.domain',
      },
    );
    const clock = { sim: node('simulation', { fps: 2, count: 0 }), end: simulationEnd({ count: 'sim.count' }) };
    const nodes = { domain: domainOf(3, 4), mesh: importing('a.glb'), job, ...clock };
    const simulation = await startNodes(nodes, ['job.value'], { more: filesOf({ 'a.glb': await glb }) });
    await advance(simulation, 3);
    const { corners } = await numbersOf(await simulation.read('job.value'));
    expectClose(
      listed(corners, 4)
        .flatMap((corner) => corner.slice(0, 3))
        .sort((a, b) => a - b),
      referenceCorners(rig.document, 1.5)
        .flat(2)
        .sort((a, b) => a - b),
      2e-5,
    );
  });
});

const CELL = 1 / 24;

/** The distance and velocity of a file's Mesh Shape at points, as look-ahead sees it at `time`. */
async function sampled(files, time, points, params = {}) {
  const dim = points[0].length;
  const source =
    'fn main(row: u32) { args::set_distance(args::shape::distance_to(args::point())); args::set_velocity(args::shape::velocity(args::point())); }';
  const job = fixture(
    (recorder, { shape }) => {
      const over = rows(points.length, dim);
      const args = {
        shape: query({ code: retimed(recorder, shape.code, at(recorder, time)) }),
        point: own(upload(recorder, over, points)),
      };
      return {
        kind: 'Samples',
        ...recorder.kernel({ module: { source }, over, args, write: { distance: 'f32', velocity: vectorType(dim) } }),
      };
    },
    { shape: 'shape.shape' },
  );
  const shape = node('mesh-shape', { mesh: 'mesh.mesh', domain: 'domain.domain', ...params });
  const file = Object.keys(files)[0].replace(/\d/g, '#');
  const { distance, velocity } = await results(
    { domain: domainOf(dim, 1 / CELL), mesh: importing(file), shape, job },
    files,
  );
  return { distance, velocity: listed(velocity, dim) };
}

/** Seeded points within `reach` of triangles' insides, along each axis. */
function pointsNear(corners, count, reach) {
  const random = randomSource(7);
  const unit = () => Math.abs(random()) % 1;
  return Array.from({ length: count }, () => {
    const triangle = corners[Math.floor(unit() * corners.length)];
    const shares = triangle.map(() => 0.05 + unit());
    const total = shares[0] + shares[1] + shares[2];
    return [0, 1, 2].map((axis) =>
      triangle.reduce((sum, corner, k) => sum + (shares[k] * corner[axis]) / total, reach * (2 * unit() - 1)),
    );
  });
}

const signedDistance = (corners, point) =>
  (Math.abs(windingAround(corners, point)) > 0.5 ? -1 : 1) * distanceTo(corners, point);

/** Signs are right from `blur` away from any triangle, and distances outside are right to within it. */
function expectSolid(distance, corners, points, blur = 0.25 * CELL) {
  const exact = points.map((point) => signedDistance(corners, point));
  const clear = [...exact.keys()].filter((k) => Math.abs(exact[k]) > blur);
  expect(clear.filter((k) => exact[k] < 0).length).toBeGreaterThan(10);
  expect(clear.filter((k) => exact[k] < 0 !== distance[k] < 0)).toEqual([]);
  const outside = clear.filter((k) => exact[k] > 0);
  expectClose(
    outside.map((k) => distance[k]),
    outside.map((k) => exact[k]),
    blur,
  );
}

/** Two meshes as a sequence that takes a second. */
const between = (first, last) => ({ 'a_00.obj': objText(first), 'a_24.obj': objText(last) });
const halfWay = (a, b) => ({ ...a, positions: a.positions.map((value, i) => (value + b.positions[i]) / 2) });

describe('the shape of', () => {
  test('rigid parts is theirs in any pose, with the velocity of the nearest, and a thin fast blade stays whole', async () => {
    const rig = new Rigged();
    const hub = rig.node('hub', { translation: [0.5, 0.5, 0.5] });
    rig.node('blade', { parent: hub, mesh: box([0.1, -0.5, -0.1], [0.4, 0.5, 0.1]), scale: [1, 0.04, 1] });
    const ball = rig.node('ball', { mesh: sphere(6), translation: [0.5, 0.5, 0.1] });
    rig.node('floor', { mesh: box([0, 0, 0], [0.3, 0.15, 0.3]) });
    rig.animate(hub, 'rotation', [0, 0.1], [turn([0, 0, 1], 0), turn([0, 0, 1], 3)]);
    rig.animate(
      ball,
      'scale',
      [0, 0.1],
      [
        [0.1, 0.1, 0.1],
        [0.15, 0.15, 0.15],
      ],
    );
    const files = { 'a.glb': await rig.glb() };
    const corners = referenceCorners(rig.document, 0.05);
    const points = [
      ...pointsNear(corners, 300, CELL),
      [0.5 + 0.3 * Math.cos(1.5), 0.5 + 0.3 * Math.sin(1.5), 0.5],
      [0.6, 0.5, 0.1],
      [0.1, 0.1, 0.1],
    ];
    const { distance, velocity } = await sampled(files, 0.05, points);
    expectSolid(distance, corners, points, 0.1 * CELL);
    expect(distance.at(-3)).toBeLessThan(-0.015);
    expectClose(
      velocity.slice(-3),
      [
        [-9 * Math.sin(1.5), 9 * Math.cos(1.5), 0],
        [0.4, 0, 0],
        [0, 0, 0],
      ],
      2e-3,
    );
  });

  test('a mesh that is both rigid and deforming is their union', async () => {
    const rig = everything();
    const files = { 'a.glb': await rig.glb() };
    const parts = ['swing', 'tip', 'ball'].map((name) => referenceCorners(rig.document, 1.4, name));
    // The mirrored part is wound inside out.
    const corners = parts.flatMap((part, k) => (k === 1 ? part.map((triangle) => triangle.toReversed()) : part));
    const points = pointsNear(corners, 400, CELL);
    expectSolid((await sampled(files, 1.4, points)).distance, corners, points);
  });

  test.each([2, 3])('a stretching ball has its distance and its velocity in %i dimensions', async (dim) => {
    const [first, last] = [
      scaled(sphere(8), [0.2, 0.2, 0.2], [0.3, 0.5, 2]),
      scaled(sphere(8), [0.4, 0.1, 0.2], [5.3, 0.5, 2]),
    ];
    const corners = cornersOf(halfWay(first, last));
    const flat = (points) => points.map((point) => point.slice(0, dim));
    const near = pointsNear(corners, 300, 2 * CELL).map(([x, y, z]) => [x, y, dim === 2 ? 2 : z]);
    const rim = [0, 1, 2, 3, 4, 5].map((k) => [2.8 + 0.29 * Math.cos(k), 0.5 + 0.145 * Math.sin(k), 2]);
    const { distance, velocity } = await sampled(between(first, last), 0.5, flat([...near, ...rim]));
    expectSolid(distance, corners, near);
    expectClose(velocity.slice(-6), flat(rim.map((_, k) => [5 + 0.2 * Math.cos(k), -0.1 * Math.sin(k), 0])), 0.02);
  });

  const ball = (x, share = 1) => scaled(sphere(8, share), [0.2, 0.2, 0.2], [x, 0.5, 0.5]);
  test.each([
    ['parts that pass through each other', merge(ball(0.2), ball(0.9)), merge(ball(0.6), ball(0.3)), (mesh) => mesh],
    [
      'boxes that touch, and then part',
      merge(box([0, 0, 0], [0.3, 0.3, 0.3]), box([0.3, 0, 0], [0.6, 0.3, 0.3])),
      merge(box([0, 0, 0], [0.3, 0.3, 0.3]), box([0.3, 0.2, 0], [0.6, 0.5, 0.3])),
      (mesh) => mesh,
    ],
    ['loose triangles, wound either way', ball(0.3), ball(0.6), (mesh) => unweld(flip(mesh, (t) => t % 3 === 0))],
    ['a ball with a hole', ball(0.3), ball(0.6), (mesh) => ({ ...mesh, triangles: mesh.triangles.slice(48) })],
    ['a ball that grows from a point', scaled(sphere(8), [0, 0, 0]), ball(0.6), (mesh) => mesh],
  ])('%s is solid', async (_, first, last, spoil) => {
    const corners = cornersOf(halfWay(first, last));
    const points = pointsNear(cornersOf(spoil(halfWay(first, last))), 300, 0.8 * CELL);
    expectSolid(
      (await sampled(between(spoil(first), spoil(last)), 0.5, points)).distance,
      corners,
      points,
      0.35 * CELL,
    );
  });

  test('a sheet that crosses the domain in one frame is thickened where it is half way', async () => {
    const sheet = (y) => ({
      positions: new Float64Array([0, y, 0, 1, y, 0, 1, y, 1, 0, y, 1]),
      triangles: new Uint32Array([0, 1, 2, 0, 2, 3]),
    });
    const files = { 'a_0.obj': objText(sheet(0)), 'a_1.obj': objText(sheet(1)) };
    const heights = [-2, -1, -0.6, 0.6, 1, 2].map((cells) => cells * CELL);
    const { distance, velocity } = await sampled(
      files,
      0.5 / 24,
      heights.map((y) => [0.4, 0.5 + y, 0.3]),
    );
    expectClose(
      distance,
      heights.map((y) => Math.abs(y) - 0.52 * Math.sqrt(3) * CELL),
      1e-4,
    );
    expectClose(
      velocity,
      heights.map(() => [0, 24, 0]),
      1e-3,
    );
  });

  if (!hasSamples) console.warn(`Skipping the twisted sample meshes: ${SAMPLES} is absent.`);
  test.skipIf(!hasSamples).each(['suzanne.ply', 'angle_block.STL'])('%s is solid when twisted', async (name) => {
    const mesh = await readMesh(SAMPLES + name, readFile);
    const size = 0.8 / Math.max(...meshBounds(mesh).size);
    const first = scaled(mesh, [size, size, size]);
    const twist = (value, i, all) => value + [0.8 * all[i + 1] * all[i + 2], 0, -0.8 * all[i - 1] * all[i - 2]][i % 3];
    const last = { ...first, positions: first.positions.map(twist) };
    const corners = cornersOf(last);
    const points = pointsNear(corners, 120, 1.5 * CELL);
    const { distance } = await sampled(between(first, last), 1, points, { thickenSheets: false });
    expectSolid(distance, corners, points, 0.35 * CELL);
  });
});

describe('in a liquid', () => {
  const scene = (more) => ({
    domain: domainOf(2, 16),
    mesh: importing('a_#.obj', { fps: 30 }),
    shape: node('mesh-shape', { mesh: 'mesh.mesh', domain: 'domain.domain' }),
    ...more,
  });
  // It turns round between frames, where its velocity says nothing of where it will be.
  const files = filesOf(
    Object.fromEntries(
      [0.2, 0.3, 0.22, 0.34, 0.25].map((x, k) => [`a_${k}.obj`, objText(box([x, 0.1, 0], [x + 0.25, 0.4, 1]))]),
    ),
  );

  test('a paddle that jerks to and fro holds no particle, and a restored run has the same bits', async () => {
    const nodes = scene({
      solid: node('collider', { shape: 'shape.shape' }),
      pool: node('half-space', { point: [0, 0.5, 0] }),
      seed: node('seed-particles', { domain: 'domain.domain', shape: 'pool.shape', collider: 'solid.collider' }),
      sim: node('simulation', { particles: 'seed.particles' }),
      step: node(
        'group',
        { particles: 'sim.particles', domain: 'domain.domain', collider: 'solid.collider' },
        { group: 'liquid-step', version: 1 },
      ),
      end: simulationEnd({ particles: 'step.particles', dt: 'step.dt' }),
      count: node('count-inside', { particles: 'end.particles', shape: 'solid.collider' }),
      inside: probe('count.count'),
    });
    const simulation = await startNodes(nodes, ['end.particles'], { more: files });
    expect(await advance(simulation, 1)).toEqual({ inside: 0 });
    const snapshot = await simulation.snapshot();
    for (let frame = 0; frame < 3; frame++) expect(await advance(simulation, 1)).toEqual({ inside: 0 });
    const unbroken = await read(simulation, 'end.particles');
    expect(Math.max(...unbroken.map(({ velocity }) => Math.hypot(...velocity)))).toBeGreaterThan(0.5);
    await simulation.restore(snapshot);
    await advance(simulation, 3);
    expect(await read(simulation, 'end.particles')).toEqual(unbroken);
  });

  test.each([true, false])('an emitter adds its own velocity to the flow: %s', async (surfaceVelocity) => {
    const nodes = scene({
      shape: node('mesh-shape', { mesh: 'mesh.mesh', domain: 'domain.domain', surfaceVelocity }),
      none: node('seed-particles', { domain: 'domain.domain' }),
      tap: node('emit', { particles: 'none.particles', domain: 'domain.domain', shape: 'shape.shape' }),
    });
    const born = await read(await startNodes(nodes, ['tap.particles'], { more: files }), 'tap.particles');
    expect(Math.abs(born.length / (0.25 * 0.3 * 32 ** 2) - 1)).toBeLessThan(0.1);
    expectClose(
      born.map(({ velocity }) => velocity),
      born.map(() => [surfaceVelocity ? 3 : 0, -1]),
      1e-4,
    );
  });
});
