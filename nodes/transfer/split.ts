import type { Data } from '../../src/data/data.ts';
import type { Particles } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { inertiaOf, type Weights } from './weights.ts';

/** Particles that each act through a group of members. A particle's weight is the mean of its members', by share. */
export interface Split {
  readonly parents: Particles;
  /** Each has the row of its `parent`. A group's rows lie together, and the first is at the parent's place. */
  readonly members: Particles;
  /** Parent p has first(p + 1) - first(p) pairs of further members. */
  readonly first: Data;
  /** Of each member. A group's shares sum to 1. */
  readonly share: Data;
}

const module = 'transfer/groups';

export const unsplit = (weights: Weights): Weights => ({ ...weights, split: undefined });

export function splitOf({ split }: Weights, particles: Particles): Split {
  if (!split) throw new InputError('it needs the weights of split particles. Wire them from Split Particles.');
  if (split.parents.attributes.position !== particles.attributes.position)
    throw new InputError(
      'its weights were made for other particles, or before these were moved or sorted. Wire the particles that went into Split Particles.',
    );
  return split;
}

/** For each parent, the mean of its members' values. */
export function groupMean(recorder: Recorder, { parents, first, share }: Split, values: Data): Data {
  const args = { first, share, values };
  return recorder.kernel({ module, entry: 'mean', over: parents, args, write: { result: values.type } }).result;
}

/** The affine velocity that gives each parent the moments of its members' momentum. */
export function groupAffine(recorder: Recorder, weights: Weights, split: Split, values: Data, affine: Data): Data {
  const { parents, members, first, share } = split;
  return recorder.kernel({
    module,
    entry: 'moments',
    over: parents,
    args: { first, share, values, affine, position: members.attributes.position, inertia: inertiaOf(weights) },
    write: { result: affine.type },
  }).result;
}
