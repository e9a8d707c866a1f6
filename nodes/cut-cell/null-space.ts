import type { Data } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { when } from '../../src/eval/record/loops.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { removeSealedMeans, sealedRegions } from '../solver/sealed-regions.ts';
import { type Equations, joined, moved, restOf } from './coupled.ts';

/** A uniform pressure moves nothing if its response is under this share of that of its cells, one at a time. */
const UNMOVED = 1e-3;

/**
 * Removes the mean pressure of each sealed region in which a uniform pressure moves no solid, as around a rigid body.
 * A piston or a compressible body gives way to it, and so fixes the pressure.
 */
export function nullSpaceRemover(
  recorder: Recorder,
  { fluid, coupling, mobility, b }: Equations,
): (x: Unknowns) => Unknowns {
  const { domain, stencil } = fluid;
  const { region, sealed } = sealedRegions(recorder, domain, stencil);
  const centred = (values: Data): Data => removeSealedMeans(recorder, domain, stencil, values);
  const floating = when(recorder, sealed, recorder.zeros('f32', b.set, b), () => {
    // Each region gets a pressure of its own, so that those on two sides of a piston do not cancel.
    const level = recorder.compute('f32', 'f32(region != 0u) * (1.0 + f32((region * 2654435761u) >> 22u) / 256.0)', {
      region,
    });
    const response = coupling.outflow(moved(recorder, mobility, coupling.force(level)));
    const alone = coupling.diagonal(mobility);
    return recorder.compute('f32', `f32(abs(response - uneven) <= ${UNMOVED} * level * (alone - spread))`, {
      response,
      uneven: centred(response),
      alone,
      spread: centred(alone),
      level,
    });
  });
  return (x) => {
    const q = x.blocks.cells;
    return joined(
      recorder.compute('f32', 'select(q, without, floating > 0.0)', { q, without: centred(q), floating }),
      restOf(x),
    );
  };
}
