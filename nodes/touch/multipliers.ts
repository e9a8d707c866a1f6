import type { Factor } from '../../src/data/energy.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { inlineKernel, type Recorder } from '../../src/eval/record/recorder.ts';
import { UNBOUNDED } from '../bounded/bounds.ts';
import type { Contacts } from './contacts.ts';
import { type FreeStep, forcesOf, type Multipliers } from './dual.ts';

/** Of the diagonal, on the change of the forces. It picks among the many that would hold a rigid body, and moves no fixed point. */
const PROXIMITY = 1e-3;
/** Nothing damps the rocking of rigid bodies, so the squared errors of their contacts count this much more. */
const RIGID_EMPHASIS = 50;

/** Block `contacts`. Friction is limited by the normal part of `forces`. Sticky contacts have no limits at all. */
export function contactMultipliers(
  recorder: Recorder,
  { yielding, reached, span, heft }: FreeStep,
  contacts: Contacts,
  forces: Unknowns,
  sticky = false,
): Multipliers {
  const earlier = forcesOf(forces, contacts);
  const { type, set } = earlier;
  const { goal, friction, count } = contacts;
  const give = contacts.diagonal(yielding);
  const bounds = recorder.kernel({
    ...inlineKernel(
      `var most = ${type}(friction * max(earlier[0], 0.0)); var least = -most;
      most[0] = ${UNBOUNDED}; least[0] = 0.0;
      if give[0] > 0.0 { args::set_lower(least); args::set_upper(most); }`,
      { friction, earlier, give },
    ),
    write: { lower: type, upper: type },
  });
  const aim = { goal, reached: contacts.relative(reached), give, earlier, span };
  // Residuals are weighed as energies: a contact's as if it moved its share of all the mass.
  const share = { heft, count, emphasis: yielding.blocks.bodies ? RIGID_EMPHASIS : 1 };
  return {
    rhs: { contacts: recorder.compute(type, `span * goal - reached + ${PROXIMITY} * give * earlier`, aim) },
    diagonal: { contacts: recorder.compute(type, `${1 + PROXIMITY} * give`, { give }) },
    weights: { contacts: recorder.compute('f32', 'emphasis * heft / f32(max(count, 1u))', share, set) },
    guess: { contacts: earlier },
    bounds: sticky ? {} : { contacts: bounds },
    force: (y) => contacts.spread(y.contacts).blocks,
    rows: ({ contacts: c }, step) => ({
      contacts: recorder.compute(type, `motion + ${PROXIMITY} * give * c`, {
        motion: contacts.relative(step),
        give,
        c,
      }),
    }),
  };
}

/** A block of scaled strains g for each factor. */
export function strainMultipliers(
  recorder: Recorder,
  { yielding, free }: FreeStep,
  factors: readonly Factor[],
): Multipliers[] {
  return factors.map(({ block, multiply, transposed, diagonal }, k) => {
    const name = `strain${k}`;
    const rhs = transposed(free.blocks[block]);
    const { type, set } = rhs;
    return {
      rhs: { [name]: rhs },
      diagonal: { [name]: recorder.compute(type, '1.0 + d', { d: diagonal(yielding.blocks[block]) }) },
      weights: { [name]: recorder.compute('f32', '1.0', {}, set) },
      guess: { [name]: recorder.zeros(type, set, rhs) },
      force: (y) => ({ [block]: recorder.compute(free.blocks[block].type, '-pull', { pull: multiply(y[name]) }) }),
      rows: (y, step) => ({
        [name]: recorder.compute(type, 'g - strain', { g: y[name], strain: transposed(step.blocks[block]) }),
      }),
    };
  });
}
