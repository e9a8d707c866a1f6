// Unknowns with a block `particles`, which has a vector for each live particle.

import { type Data, describeSet, type Rows } from '../../src/data/data.ts';
import type { EnergyTerm } from '../../src/data/energy.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { Particles } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { withBlocks } from '../solver/blocks.ts';
import { diagonalOf, zeroMatrices } from './diagonal-blocks.ts';
import { quadraticChange } from './quadratic.ts';

export const liveRows = ({ rows, count }: Particles): Rows => ({ ...rows, count });

export function particlesOf({ blocks }: Unknowns, particles: Particles): Data {
  if (!blocks.particles || describeSet(blocks.particles.set) !== describeSet(particles.rows))
    throw new InputError('its unknowns are not those of these particles. Wire the same here and to Inertia Potential.');
  return blocks.particles;
}

interface Quadratic {
  value(x: Data): Data;
  gradient(x: Data): Data;
  product(u: Data): Data;
  /** The Hessian's diagonal blocks. */
  readonly blocks: Data;
}

/** A quadratic energy that ties particles to one another, over unknowns that may have other blocks too. */
export function particleQuadratic(recorder: Recorder, particles: Particles, term: Quadratic): EnergyTerm {
  const at = (x: Unknowns): Data => particlesOf(x, particles);
  const slopes = new Map<Data, Data>();
  const gradient = (x: Unknowns): Unknowns => {
    if (!slopes.has(at(x))) slopes.set(at(x), term.gradient(at(x)));
    return withBlocks(recorder, x, { particles: slopes.get(at(x)) });
  };
  const product = (_: Unknowns, u: Unknowns): Unknowns => withBlocks(recorder, u, { particles: term.product(at(u)) });
  const blocks = (x: Unknowns): Unknowns => zeroMatrices(recorder, x, { particles: term.blocks });
  return {
    value: (x) => term.value(at(x)),
    change: (x, step) => quadraticChange(recorder, step, gradient(x), product(x, step)),
    gradient,
    product,
    blocks,
    diagonal: (x) => diagonalOf(recorder, x, blocks(x)),
    tiesParticles: true,
  };
}
