import type { Data } from '../../src/data/data.ts';
import type { LinearSystem, Unknowns } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { inverseBlocks } from '../energy/diagonal-blocks.ts';
import { withBlocks, withoutBlock } from '../solver/blocks.ts';

export const withoutParticles = (vector: Unknowns): Unknowns => withoutBlock(vector, 'particles');

/** `solids`, with the particles that satisfy their own rows of the system. Unloaded, those rows have no right side. */
export function withParticles(recorder: Recorder, system: LinearSystem, solids: Unknowns, isLoaded: boolean): Unknowns {
  const { rhs, looseParticles, blocks } = system;
  if (!looseParticles || !blocks)
    throw new InputError(
      "its system ties particles to one another, or holds some directions. Bypass it, or leave the liquid's potentials to a phase of their own.",
    );
  const held = withBlocks(recorder, rhs, solids.blocks);
  const inverse = recorder.shared('inverse of particles', [rhs.blocks.particles], () =>
    inverseBlocks(recorder, blocks().blocks.particles),
  );
  const pushed = system.multiply(held).blocks.particles;
  const load: Record<string, Data> = isLoaded ? { b: rhs.blocks.particles } : {};
  const text = isLoaded ? 'inverse * (b - pushed)' : '-(inverse * pushed)';
  const particles = recorder.compute(pushed.type, text, { pushed, inverse, ...load });
  return { ...held, blocks: { ...held.blocks, particles } };
}
