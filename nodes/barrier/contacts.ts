// The pairs of one side at one displacement, and the sums between them and the points.

import { type Args, own } from '../../src/data/code.ts';
import { type Data, type ElementType, type Rows, rows } from '../../src/data/data.ts';
import type { EnergyTerm } from '../../src/data/energy.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { diagonalOf, zeroMatrices } from '../energy/diagonal-blocks.ts';
import { type Bins, finishSort } from '../particles/bins.ts';
import { withBlocks } from '../solver/blocks.ts';
import type { PairList, Pairs } from './pairs.ts';
import type { Points, Scene, Side } from './scene.ts';

const module = 'barrier/jacobian';

export const LAWS = 'package::barrier::laws';

type Values = Readonly<Record<string, Data | number>>;

export class Contacts {
  readonly over: Rows;
  /** `area` is faded where edges are near parallel. A gap is rounded as lengths of size `grain` are. */
  readonly frame: Readonly<Record<'weights' | 'normal' | 'gap' | 'area' | 'grain', Data>>;

  private constructor(
    private readonly recorder: Recorder,
    private readonly scene: Scene,
    readonly points: Points,
    readonly list: PairList,
    x: Unknowns,
  ) {
    this.over = { ...list.rows, count: list.count };
    this.frame = recorder.kernel({
      module,
      entry: 'describe',
      over: this.over,
      args: {
        ...this.moving(x),
        start: scene.atCorners(points),
        planes: own(list.planes),
        has_mesh: !!scene.setting.elastic,
      },
      write: { weights: 'vec4f', normal: points.start.type, gap: 'f32', area: 'f32', grain: 'f32' },
    });
  }

  static at(recorder: Recorder, { scene, lists }: Pairs, side: Side, x: Unknowns): Contacts {
    const list = lists[side] as PairList;
    return recorder.shared(
      'contacts',
      [list.corners, list.count, ...Object.values(x.blocks)],
      () => new Contacts(recorder, scene, scene.side(side) as Points, list, x),
    );
  }

  each(type: ElementType, expression: string, values: Values): Data {
    return this.recorder.compute(type, expression, values, this.over);
  }

  sum(type: ElementType, expression: string, values: Values): Data {
    return this.recorder.reduce(type, 'sum', expression, values, this.over);
  }

  /** Each pair's first side's motion against its second. */
  relative(u: Unknowns): Data {
    const args = { ...this.moving(u), weights: own(this.frame.weights) };
    const write = { result: this.points.start.type };
    return this.recorder.kernel({ module, entry: 'relative', over: this.over, args, write }).result;
  }

  /** The transpose of `relative`. Nothing pushes the clock back. */
  spread(like: Unknowns, forces: Data): Unknowns {
    return withBlocks(this.recorder, like, this.summed(forces, false));
  }

  /** The diagonal blocks of the Hessian in which each pair's force is `stiffness` times its relative motion. */
  spreadBlocks(like: Unknowns, stiffness: Data): Unknowns {
    return zeroMatrices(this.recorder, like, this.summed(stiffness, true));
  }

  private moving(u: Unknowns): Args {
    const { scene, points, list } = this;
    return {
      corners: own(list.corners),
      traits: own(list.traits),
      motion: scene.atCorners(points, u),
      approach: points.approach,
      clock: points.approach && scene.block(u, 'clock'),
    };
  }

  private summed(values: Data, squared: boolean): Partial<Record<Side, Data>> {
    const { recorder, scene, points, list } = this;
    const gather = (entry: string, { over }: Points, args: Args): Data => {
      const write = { result: recorder.zeros(values.type, over, values) };
      return recorder.kernel({ module, entry, over, args: { ...args, values }, write }).result;
    };
    const mesh = scene.side('vertices');
    return {
      vertices: mesh && gather('to_vertex', mesh, { ...this.byVertex(mesh), weights: this.frame.weights, squared }),
      ...(points.side === 'particles' && {
        particles: gather('to_particle', points, { before: list.before, count: list.count }),
      }),
    };
  }

  private byVertex({ over: vertices }: Points): Bins {
    const { recorder, list, points } = this;
    const { corners, traits } = list;
    return recorder.shared('pairs by vertex', [corners, list.count], () => {
      const dim = vertices.dim ?? 3;
      const count = recorder.compute('u32', '4u * count', { count: list.count });
      const entries = { rows: rows(4 * list.rows.capacity, dim), count };
      const { id, ...counted } = recorder.kernel({
        module,
        entry: 'count_entry',
        over: entries,
        args: { corners, traits, of_mesh: points.side === 'vertices' },
        write: { id: 'u32', cell: 'u32', slot: 'u32' },
        atomic: { counts: recorder.zeros('u32', vertices, corners) },
      });
      return finishSort(recorder, { ...entries, dim, attributes: { id } }, counted);
    });
  }
}

interface PairLaw extends Pick<EnergyTerm, 'value' | 'change'> {
  contacts(x: Unknowns): Contacts;
  /** The energy's derivative by each pair's relative motion, and a positive matrix for that of the force. */
  force(x: Unknowns): Data;
  stiffness(x: Unknowns): Data;
}

/** A sum over pairs of a function of their relative motion. */
export function pairTerm(recorder: Recorder, { value, change, contacts, force, stiffness: find }: PairLaw): EnergyTerm {
  const found = new Map<string, Data>();
  const stiffness = (x: Unknowns): Data => {
    const key = Object.values(x.blocks)
      .map(({ id }) => id)
      .join();
    if (!found.has(key)) found.set(key, find(x));
    return found.get(key) as Data;
  };
  const blocks = (x: Unknowns): Unknowns => contacts(x).spreadBlocks(x, stiffness(x));
  return {
    value,
    change,
    gradient: (x) => contacts(x).spread(x, force(x)),
    product(x, u) {
      const relative = contacts(x).relative(u);
      return contacts(x).spread(u, contacts(x).each(relative.type, 'k * relative', { k: stiffness(x), relative }));
    },
    blocks,
    diagonal: (x) => diagonalOf(recorder, x, blocks(x)),
  };
}
