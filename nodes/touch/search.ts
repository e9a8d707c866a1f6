import { type Args, own, uint } from '../../src/data/code.ts';
import { type Data, type Dim, rows } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { Collider } from '../../src/data/shapes.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { bodyDistances, pointsOf, spinners } from '../rigid/bodies.ts';
import { query } from '../shapes/shape.ts';
import { positionsOf } from '../solids/body.ts';
import type { Solids } from '../solids/sockets.ts';
import { surfaceSearch } from '../solids/surface.ts';
import { rowsIn, stacked } from '../solids/tables.ts';

/** The vertices, and then the points of the rigid bodies. See kernels/touch/find.wesl for `owners`. */
export type Points = Readonly<Record<'positions' | 'owners' | 'supports', Data>>;

export const spacingOf = ({ elastic, rigid }: Solids): number =>
  Math.min(elastic?.spacing ?? Infinity, rigid?.spacing ?? Infinity);

export function surfacePoints(recorder: Recorder, { elastic, rigid }: Solids): Points {
  const first = elastic ? rowsIn(elastic.vertices.rest) : 0;
  const ofMesh = elastic && {
    positions: positionsOf(recorder, elastic),
    owners: recorder.compute('vec4f', 'vec4f(f32(index), body, -2.0, radius)', {
      body: elastic.vertices.body,
      radius: elastic.vertices.radius,
    }),
    supports: elastic.vertices.support,
  };
  const ofBodies = rigid && {
    positions: pointsOf(recorder, rigid),
    owners: recorder.compute('vec4f', 'vec4f(first + body, -2.0, body, 0.0)', { body: rigid.points.body, first }),
    supports: rigid.points.support,
  };
  if (!ofMesh || !ofBodies) return (ofMesh ?? ofBodies) as Points;
  const both = (name: keyof Points): Data => stacked(recorder, ofMesh[name], ofBodies[name]);
  return { positions: both('positions'), owners: both('owners'), supports: both('supports') };
}

/** How far apart two things may be and still meet within the step. Any point may be struck by the fastest. */
export function marginOf(
  recorder: Recorder,
  solids: Solids,
  { blocks: { vertices, bodies } }: Unknowns,
  dt: Data,
): Data {
  const { rigid } = solids;
  const source = `fn main(body: u32) {
    let spin = args::spinner() * package::lib::space::to_3d(args::bodies(2u * body + 1u));
    args::reduce_speed(length(args::bodies(2u * body)) + length(spin) * args::reach());
  }`;
  const ofBodies =
    rigid &&
    recorder.kernel({
      module: { source },
      over: rigid.bodies.reach.set,
      args: { bodies, spinner: own(spinners(recorder, rigid)), reach: own(rigid.bodies.reach) },
      reduce: { speed: ['f32', 'max'] },
    }).speed;
  const ofMesh = vertices && recorder.reduce('f32', 'max', 'length(v)', { v: vertices });
  return recorder.compute('f32', '2.0 * dt * max(a, b) + 0.1 * spacing', {
    a: ofMesh ?? 0,
    b: ofBodies ?? 0,
    dt,
    spacing: spacingOf(solids),
  });
}

interface Surroundings extends Solids {
  readonly collider?: Collider;
  readonly domain?: Domain;
}

/**
 * Tests each point against everything that it may touch, in `slotsEach` slots.
 * In the first step, each of `buried` is how deep the inside of one body lies in another.
 */
export function search(
  recorder: Recorder,
  dim: Dim,
  { elastic, rigid, collider, domain }: Surroundings,
  { positions, owners }: Points,
  { margin, dt, friction, wallFriction }: Readonly<Record<'margin' | 'dt' | 'friction' | 'wallFriction', Data>>,
): { found: Data; findings: Data; slotsEach: number; buried: Data[] } {
  const { step } = recorder.clock;
  const tests: { entry: string; slots: number; args: Args; ofBodies?: true }[] = [];
  if (domain) tests.push({ entry: 'walls', slots: dim, args: { domain: domain.code, friction: wallFriction } });
  for (const part of collider?.parts ?? [])
    tests.push({ entry: 'collider', slots: 1, args: { collider: query(part), friction: part.friction, dt } });
  if (rigid && (elastic || rowsIn(rigid.bodies.mass) > 1)) {
    const vertices = elastic ? rowsIn(elastic.vertices.rest) : 0;
    tests.push({
      entry: 'rigid',
      slots: 1,
      args: { rigid: bodyDistances(rigid), vertices, friction, step },
      ofBodies: true,
    });
  }
  if (elastic && (rigid || elastic.bodies > 1)) {
    const surface = surfaceSearch(recorder, elastic, positionsOf(recorder, elastic));
    tests.push({ entry: 'elastic', slots: 1, args: { surface, friction, step }, ofBodies: true });
  }
  const slotsEach = Math.max(
    1,
    tests.reduce((sum, { slots }) => sum + slots, 0),
  );
  const slotRows = rows(slotsEach * rowsIn(positions), dim);
  const common = {
    position: own(positions),
    owner: own(owners),
    margin,
    spacing: spacingOf({ elastic, rigid }),
    slots: uint(slotsEach),
  };
  let results = {
    found: recorder.zeros('u32', slotRows, positions),
    findings: recorder.zeros('array<f32, 11>', slotRows, positions),
  };
  let slot = 0;
  const buried: Data[] = [];
  for (const { entry, slots, args, ofBodies } of tests) {
    const kernel = {
      module: 'touch/find',
      entry,
      over: positions.set,
      args: { ...common, ...args, slot: uint(slot) },
      scatter: results,
    };
    if (ofBodies) {
      const { buried: depth, ...rest } = recorder.kernel({ ...kernel, reduce: { buried: ['f32', 'max'] } });
      buried.push(depth);
      results = rest;
    } else results = recorder.kernel(kernel);
    slot += slots;
  }
  return { ...results, slotsEach, buried };
}
