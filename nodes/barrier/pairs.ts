import { type Args, Code, own, uint } from '../../src/data/code.ts';
import { type Data, type Rows, rows } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { Table } from '../../src/data/particles.ts';
import { defineWire, whole } from '../../src/data/wire.ts';
import { optional, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { rowsIn } from '../solids/tables.ts';
import { fileParts, partRows } from './parts.ts';
import type { Points, Scene, Side } from './scene.ts';

/** The pairs of one side's points, in the order of those. See kernels/barrier/pair.wesl. */
export interface PairList extends Table {
  readonly corners: Data;
  readonly traits: Data;
  readonly planes: Data;
  /** Each point's first pair. */
  readonly before: Data;
  /** With a collider, by point: see kernels/barrier/collider.wesl. */
  readonly touch?: Readonly<Record<'anchor' | 'tangents', Data>>;
}

export interface Pairs {
  readonly kind: 'Pairs';
  readonly scene: Scene;
  readonly lists: Readonly<Partial<Record<Side, PairList>>>;
}

export const PairsWire = defineWire<Pairs>({ kind: 'Pairs', carried: whole });
export const pairsInput = optional(PairsWire, 'From Contact Pairs or Sweep Pairs. Unwired, nothing touches.');

export const sideParam = structural.choice(
  ['liquid', 'solids'],
  'Which pairs: those that hold a particle, or those of solids with solids, themselves and walls.',
);
export const sideOf = (choice: 'liquid' | 'solids'): Side => (choice === 'liquid' ? 'particles' : 'vertices');

/** The arguments of kernels/barrier/collider.wesl, for points at the displacement `state`. */
export function colliderArgs(scene: Scene, { side, start, approach }: Points, state: Unknowns): Args {
  const { elastic, dt, range } = scene.setting;
  return {
    last: scene.last,
    start: own(start),
    approach: own(approach as Data),
    state: own(scene.block(state, side)),
    clock: scene.block(state, 'clock'),
    radius: side === 'vertices' ? elastic && own(elastic.vertices.radius) : undefined,
    dt,
    range,
  };
}

function meshArgs({ setting: { elastic } }: Scene, { side }: Points): Args {
  if (!elastic) return {};
  const { radius, pin, body, rest } = elastic.vertices;
  if (side === 'particles') return { radius };
  const atRest = new Code('barrier/corners', { own: rest, vertices: rest });
  return { of_mesh: true, radius, pin, body, rest: atRest, vertex_count: uint(rowsIn(rest)) };
}

function seekersOf({ setting: { elastic } }: Scene, { side, over }: Points): Rows {
  if (side === 'particles' || !elastic) return over;
  return rows(over.capacity + partRows(elastic).capacity - rowsIn(elastic.surface.corners), elastic.dim);
}

/** All pairs that can come within range as the points take `step` from `state`. They go in the rows of `earlier`. */
export function findPairs(
  recorder: Recorder,
  scene: Scene,
  state: Unknowns,
  step: Unknowns,
  earlier?: Pairs,
): { pairs: Pairs; parts?: Code } {
  const { domain, elastic, range } = scene.setting;
  const parts = elastic && fileParts(recorder, scene, scene.block(state, 'vertices'), scene.block(step, 'vertices'));
  const listOf = (points: Points): PairList => {
    const { side, approach } = points;
    const before = earlier?.lists[side];
    const touch =
      approach &&
      recorder.kernel({
        module: 'barrier/collider',
        entry: 'touch',
        over: points.over,
        args: colliderArgs(scene, points, state),
        write: before?.touch ?? { anchor: recorder.zeros('vec4f', points.over, approach), tangents: 'array<f32, 12>' },
      });
    const over = seekersOf(scene, points);
    const args = {
      ...meshArgs(scene, points),
      ...(touch && { tangents: touch.tangents, approach }),
      ...(touch && { clock: scene.block(state, 'clock'), clock_step: scene.block(step, 'clock') }),
      start: scene.atCorners(points),
      state: scene.atCorners(points, state),
      step: scene.atCorners(points, step),
      domain: domain.code,
      area: points.area,
      parts,
      range,
    };
    const kernel = { module: 'barrier/find', over };
    const sums = prefixSum(recorder, recorder.kernel({ ...kernel, args, write: { found: 'u32' } }).found, over.count);
    const room = before?.rows ?? recorder.growingRows(`pairs of ${side}`, 256 + over.capacity / 2, domain.dim);
    const column = ['vec4f', room] as const;
    const columns = recorder.kernel({
      ...kernel,
      args: { ...args, before: sums.before, room: uint(room.capacity) },
      scatter: { corners: column, traits: column, planes: column },
    });
    return { ...columns, rows: room, count: reserve(recorder, room, sums.total), before: sums.before, touch };
  };
  const lists = Object.fromEntries(scene.points.map((points) => [points.side, listOf(points)]));
  return { pairs: { kind: 'Pairs', scene, lists }, parts };
}
