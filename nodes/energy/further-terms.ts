// Forces that an integrator takes beside its own, as an Energy over the displacement of the nodes.
import type { Data } from '../../src/data/data.ts';
import { type Energy, type EnergyTerm, EnergyWire } from '../../src/data/energy.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import { optional } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { nodesOf } from './terms.ts';

export const furtherInput = optional(EnergyWire, 'Further potentials on the nodes, as from Force To Grid.');

/** The terms as they are `ahead` seconds into the step. Each answers on the nodes that it is asked about, whichever it reaches. */
export function furtherTerms(recorder: Recorder, energy: Energy | undefined, ahead?: Data): EnergyTerm[] {
  if (!energy) return [];
  if (!energy.domain)
    throw new InputError("the further energy is over a mesh's vertices. Pass it through Force To Grid first.");
  if (energy.inertia)
    throw new InputError('the further energy has inertia, which the step adds itself. Wire potentials alone.');
  const like = (x: Unknowns, answer: Unknowns): Unknowns => ({
    ...x,
    blocks: { nodes: onSitesOf(recorder, nodesOf(x), nodesOf(answer)) },
  });
  return energy.terms
    .map((term) => (ahead && term.later?.(ahead)) ?? term)
    .map((term) => ({
      ...term,
      gradient: (x) => like(x, term.gradient(x)),
      product: (x, u, imbalance) => like(u, term.product(x, u, imbalance)),
      diagonal: (x, imbalance) => like(x, term.diagonal(x, imbalance)),
    }));
}
