import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Energy, EnergyTerm } from '../../src/data/energy.ts';
import type { NodeField } from '../../src/data/fields.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { mapEntries, sumEntries, total } from '../solver/vectors.ts';
import { asMatrices } from './diagonal-blocks.ts';

export function withTerm(others: Energy | undefined, term: EnergyTerm, domain?: Domain): Energy {
  return { kind: 'Energy', domain, ...others, terms: [...(others?.terms ?? []), term] };
}

/** For a node that has nothing to add. */
export const orNoTerms = (others?: Energy): Energy => others ?? { kind: 'Energy', terms: [] };

type Sum = EnergyTerm & Required<Pick<EnergyTerm, 'grain' | 'blocks'>>;

/** An energy's terms as one. */
export function sumOf(recorder: Recorder, { terms }: Pick<Energy, 'terms'>): Sum {
  if (!terms.length) throw new InputError('its energy has no terms. Wire an inertia or a potential into it.');
  const numbers = (part: (term: EnergyTerm) => Data): Data => total(recorder, terms.map(part));
  const vectors = (part: (term: EnergyTerm) => Unknowns): Unknowns =>
    terms.map(part).reduce((a, b) => mapEntries(recorder, 'a + b', { a, b }));
  return {
    value: (x) => numbers((term) => term.value(x)),
    change: (x, step) => numbers((term) => term.change(x, step)),
    gradient: (x) => vectors((term) => term.gradient(x)),
    product: (x, u, imbalance) => vectors((term) => term.product(x, u, imbalance)),
    diagonal: (x, imbalance) => vectors((term) => term.diagonal(x, imbalance)),
    blocks: (x) => vectors((term) => term.blocks?.(x) ?? asMatrices(recorder, term.diagonal(x))),
    tiesParticles: terms.some((term) => term.tiesParticles),
    grain: Math.max(...terms.map(({ grain = 0 }) => grain)),
  };
}

/** 1 / mass, and zero where there is none. */
export function inverseOf(recorder: Recorder, mass: Unknowns): Unknowns {
  return recorder.shared('inverse mass', Object.values(mass.blocks), () =>
    mapEntries(recorder, 'select(0.0, 1.0 / mass, mass > 1e-30)', { mass }),
  );
}

/** An entry lighter than this share of a typical one hangs on its neighbours, so a force on it moves their mass. */
const LIGHTEST = 0.01;

/** About 1 / mass. In this norm a force counts for as much as it would move. */
export function normWeightsOf(recorder: Recorder, mass: Unknowns): Unknowns {
  return recorder.shared('norm weights', Object.values(mass.blocks), () => {
    const sums = sumEntries(recorder, 'vec2f', 'vec2f(mass * mass, mass)', { mass });
    const weight = 'select(0.0, 1.0 / max(mass, share * sums.x / sums.y), mass > 1e-30)';
    return mapEntries(recorder, weight, { mass }, { sums, share: LIGHTEST });
  });
}

export function massOnNodes({ domain, values }: NodeField): Unknowns {
  if (values.type !== 'f32') throw new InputError('its mass must be one number a node. Wire it from P2G.');
  return onNodes(domain, values);
}

export function onNodes(domain: Domain, nodes: Data): Unknowns {
  return { kind: 'Unknowns', domain, blocks: { nodes } };
}

/** The one block of a vector over a grid's nodes. */
export function nodesOf({ blocks }: Unknowns): Data {
  if (!blocks.nodes || Object.keys(blocks).length > 1)
    throw new InputError(
      `it needs unknowns on nodes alone, not on ${Object.keys(blocks).join(' and ')}. Wire it to an MPM grid's energy.`,
    );
  return blocks.nodes;
}
