import type { Data } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { when } from '../../src/eval/record/loops.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { removeSealedMeans, sealedRegions } from '../solver/sealed-regions.ts';
import type { StencilSystem } from '../solver/stencil-system.ts';
import { mapEntries } from '../solver/vectors.ts';
import type { Coupling } from './wires.ts';

/** A uniform pressure moves nothing if its response is under this share of that of its cells, one at a time. */
const UNMOVED = 1e-3;

/**
 * Removes a vector's mean over each sealed region whose volume the solids cannot change, as around a rigid body. A piston
 * or a compressible body gives way to a uniform pressure, and so fixes its level. `mobility` has one weight a row.
 */
export function withoutLockedMeans(
  recorder: Recorder,
  { domain, stencil }: StencilSystem,
  coupling: Coupling,
  mobility: Unknowns,
): (values: Data) => Data {
  const { region, sealed } = sealedRegions(recorder, domain, stencil);
  const centred = (values: Data): Data => removeSealedMeans(recorder, domain, stencil, values);
  const locked = when(recorder, sealed, recorder.zeros('f32', region.set, region), () => {
    // Each region gets a pressure of its own, so that those on two sides of a piston do not cancel.
    const level = recorder.compute('f32', 'f32(region != 0u) * (1.0 + f32((region * 2654435761u) >> 22u) / 256.0)', {
      region,
    });
    const response = coupling.outflow(
      mapEntries(recorder, 'mobility * force', { force: coupling.force(level), mobility }),
    );
    const alone = coupling.diagonal(mobility);
    return recorder.compute('f32', `f32(abs(response - uneven) <= ${UNMOVED} * level * (alone - spread))`, {
      response,
      uneven: centred(response),
      alone,
      spread: centred(alone),
      level,
    });
  });
  return (q) => recorder.compute('f32', 'select(q, without, locked > 0.0)', { q, without: centred(q), locked });
}
