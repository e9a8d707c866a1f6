import type { Data } from '../../src/data/data.ts';
import type { EnergyTerm } from '../../src/data/energy.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { defineNode, live } from '../../src/eval/node.ts';
import { mapEntries } from '../solver/vectors.ts';
import { energyOutput, otherTermsInput, potentialInput } from './sockets.ts';
import { orNoTerms, sumOf, withTerm } from './terms.ts';

export default defineNode({
  type: 'scale-potential',
  label: 'Scale Potential',
  keywords: 'share multiple add energy',
  help: 'Adds a multiple of a potential to an energy.',
  equation: String.raw`E(x) + s \, P(x)`,
  inputs: { energy: otherTermsInput, potential: potentialInput },
  params: { share: live.number(1, 's.', { min: 0 }) },
  outputs: energyOutput,
  build(recorder, { energy, potential, share: { value: share } }) {
    if (!potential?.terms.length) return { energy: orNoTerms(energy) };
    const sum = sumOf(recorder, potential);
    const number = (value: Data): Data => recorder.compute(value.type, 'share * value', { value, share });
    const vector = (value: Unknowns): Unknowns => mapEntries(recorder, 'share * value', { value }, { share });
    const term: EnergyTerm = {
      ...sum,
      value: (x) => number(sum.value(x)),
      change: (x, step) => number(sum.change(x, step)),
      gradient: (x) => vector(sum.gradient(x)),
      product: (x, u, imbalance) => vector(sum.product(x, u, imbalance)),
      diagonal: (x, imbalance) => vector(sum.diagonal(x, imbalance)),
      blocks: (x) => vector(sum.blocks(x)),
    };
    return { energy: withTerm(energy, term) };
  },
});
