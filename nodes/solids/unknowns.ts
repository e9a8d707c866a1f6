// The unknowns of solids. Block `vertices` has a vector for each vertex. Block `bodies` has two for each rigid body: its
// velocity, and its spin scaled so that the body's mass is the inertia of both (kernels/rigid/pose.wesl).
import type { Data } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';

export function unknownsOf(blocks: Readonly<Record<string, Data | undefined>>): Unknowns {
  const given = Object.entries(blocks).filter((entry): entry is [string, Data] => entry[1] !== undefined);
  return { kind: 'Unknowns', blocks: Object.fromEntries(given) };
}

/** A block, which must have as many rows as `count`. */
export function blockOf({ blocks }: Unknowns, name: 'vertices' | 'bodies', count: number): Data {
  const { set } = blocks[name] ?? {};
  if (set?.kind !== 'rows' || set.capacity !== count)
    throw new InputError(
      `its unknowns are not those of these ${name}. Wire the same solids here and to Solid Inertia.`,
    );
  return blocks[name];
}
