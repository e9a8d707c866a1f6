import { own, uint } from '../../src/data/code.ts';
import { type Data, type Dim, rows, vectorType } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { defineWire } from '../../src/data/wire.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { rowsIn } from '../solids/tables.ts';
import { blockOf, unknownsOf } from '../solids/unknowns.ts';

const module = 'touch/jacobian';

/** How many vertices and rigid bodies there are, and the ends of the contacts among them. */
export interface Links {
  readonly dim: Dim;
  readonly vertices: number;
  readonly bodies: number;
  /** See kernels/touch/jacobian.wesl. */
  readonly ends: Data;
}

/**
 * The contacts that a step may meet. Vectors over them are in each one's `frame`: the normal, and then the tangents.
 * Rows from `count` on hold zeros, and give zeros.
 */
export interface Contacts {
  readonly kind: 'Contacts';
  readonly count: Data;
  readonly frame: Data;
  /** The relative velocity must be at least this along the normal. It sticks where it equals this along the tangents. */
  readonly goal: Data;
  readonly friction: Data;
  /** J: from the velocities of vertices and bodies to relative velocities. */
  relative(velocity: Unknowns): Data;
  /** Jᵀ: from the contacts' forces to those on vertices and bodies. */
  spread(forces: Data): Unknowns;
  /** The diagonal of J W Jᵀ, for a weight at each entry of the solids' unknowns. */
  diagonal(weights: Unknowns): Data;
  /** The forces of the contacts found at each vertex, or at each point of the rigid bodies, in world axes. */
  supportOf(kind: 'elastic' | 'rigid', forces: Data): Data;
}

export const ContactsWire = defineWire<Contacts>({ kind: 'Contacts' });
export const contactsInput = socket(ContactsWire, 'From Detect Contacts.');

function argsOf({ ends, vertices, bodies }: Links, vector: Unknowns) {
  return {
    ends,
    split: uint(vertices),
    vertices: vertices ? blockOf(vector, 'vertices', vertices) : undefined,
    bodies: bodies ? blockOf(vector, 'bodies', 2 * bodies) : undefined,
  };
}

/** In world axes. */
export function relativeMotion(recorder: Recorder, links: Links, velocity: Unknowns): Data {
  const write = { result: vectorType(links.dim) };
  return recorder.kernel({ module, entry: 'relative', over: links.ends.set, args: argsOf(links, velocity), write })
    .result;
}

export function jacobianOf(
  recorder: Recorder,
  links: Links,
  frame: Data,
): Pick<Contacts, 'relative' | 'spread' | 'diagonal'> {
  const { dim, ends, vertices, bodies } = links;
  const [type, over] = [vectorType(dim), rows(4 * rowsIn(ends), dim)];
  const atomic = { counts: recorder.zeros('u32', rows(vertices + bodies), ends) };
  const { place, counts } = recorder.kernel({
    module,
    entry: 'count',
    over,
    args: { ends },
    write: { place: 'u32' },
    atomic,
  });
  const starts = prefixSum(recorder, counts).before;
  const { dealt } = recorder.kernel({
    module,
    entry: 'deal',
    over,
    args: { ends, starts, place: own(place) },
    scatter: { dealt: ['u32', over] },
  });
  const { entries } = recorder.kernel({
    module,
    entry: 'order',
    over,
    args: { ends, starts, dealt },
    scatter: { entries: ['u32', over] },
  });
  return {
    relative: (velocity) =>
      recorder.compute(type, 'motion * frame', { motion: relativeMotion(recorder, links, velocity), frame }),
    spread(local) {
      const args = {
        ends,
        starts,
        entries,
        split: uint(vertices),
        forces: recorder.compute(type, 'frame * local', { frame, local }),
      };
      const gathered = (count: number, of_bodies: boolean): Data | undefined =>
        count
          ? recorder.kernel({
              module,
              entry: 'gather',
              over: rows(count, dim),
              args: { ...args, of_bodies },
              write: { result: type },
            }).result
          : undefined;
      return unknownsOf({ vertices: gathered(vertices, false), bodies: gathered(2 * bodies, true) });
    },
    diagonal: (weights) =>
      recorder.kernel({
        module,
        entry: 'diagonal',
        over: ends.set,
        args: { ...argsOf(links, weights), frame: own(frame) },
        write: { result: type },
      }).result,
  };
}
