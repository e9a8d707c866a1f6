import type { Data } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { when } from '../../src/eval/record/loops.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { Coupling } from '../coupling/wires.ts';
import { removeSealedMeans, sealedRegions } from '../solver/sealed-regions.ts';
import type { StencilSystem } from '../solver/stencil-system.ts';
import { mapEntries } from '../solver/vectors.ts';

/** A region is locked if a uniform pressure moves the solids by less than this share of what a rough one would. */
const LOCKED = 1e-3;

/**
 * Removes a vector's mean over each sealed region whose volume the solids cannot change, as round a rigid body. Such a
 * region can take no net inflow, and its pressure has no level. `give` is the diagonal of Fᵀ W F for these `weights`.
 */
export function withoutLockedMeans(
  recorder: Recorder,
  { domain, stencil }: StencilSystem,
  coupling: Coupling,
  weights: Unknowns,
  give: Data,
): (values: Data) => Data {
  const { region, sealed } = sealedRegions(recorder, domain, stencil);
  const meanOf = (x: Data): Data =>
    recorder.compute('f32', 'x - rest', { x, rest: removeSealedMeans(recorder, domain, stencil, x) });
  const locked = when(recorder, sealed, recorder.zeros('f32', region.set, give), (zero) => {
    // The levels differ, or those on the two sides of a piston would cancel.
    const level = recorder.compute('f32', 'zero + f32(region != 0u) * (1.0 + fract(0.618034 * f32(region % 4093u)))', {
      region,
      zero,
    });
    const moved = coupling.outflow(mapEntries(recorder, 'weights * force', { force: coupling.force(level), weights }));
    return recorder.compute('f32', `f32(abs(moved) <= ${LOCKED} * give)`, { moved: meanOf(moved), give: meanOf(give) });
  });
  return (x) =>
    recorder.compute('f32', 'select(x, rest, locked > 0.0)', {
      x,
      rest: removeSealedMeans(recorder, domain, stencil, x),
      locked,
    });
}
