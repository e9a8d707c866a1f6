// The thesis's transfer between solids and faces: U = W V one way, and Wᵀ the other.
import { type Args, own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { Particles } from '../../src/data/particles.ts';
import { defineWire } from '../../src/data/wire.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { sortedCode } from '../particles/bins.ts';
import type { Solids } from '../solids/sockets.ts';
import { sampleVelocities, spreadForces } from './samples.ts';

const module = 'partitioned/weights';

/** See kernels/partitioned/weights.wesl. */
export interface InterfaceWeights {
  readonly kind: 'InterfaceWeights';
  readonly domain: Domain;
  readonly solids: Solids;
  readonly samples: Particles;
  readonly radius: number;
  readonly area: Data;
  readonly total: Data;
  /** 1 in the cells whose centres are in a filled body. */
  readonly inside: Data;
  /** The fluid in each coupled face's dual cell, in cells. */
  readonly filled: Data;
}

export const InterfaceWeightsWire = defineWire<InterfaceWeights>({ kind: 'InterfaceWeights' });
export const weightsInput = socket(InterfaceWeightsWire, 'From Interface Weights.');

/** What a face needs to find the samples round it. */
export function searchArgs(recorder: Recorder, samples: Particles, domain: Domain, radius: number): Args {
  const sorted = sortedCode(recorder, samples, domain);
  return { domain: domain.code, sorted, position: samples.attributes.position, radius };
}

/** W V, and zero on faces that are not coupled. */
export function faceVelocities(recorder: Recorder, weights: InterfaceWeights, motion: Unknowns): Data {
  const { domain, samples, solids, radius, area } = weights;
  return recorder.shared('face velocities', [area, ...Object.values(motion.blocks)], () => {
    const velocities = sampleVelocities(recorder, samples, solids, motion);
    const args = { ...searchArgs(recorder, samples, domain, radius), area: own(area), velocities };
    return recorder.kernel({ module, entry: 'interpolate', over: domain.nodes, args, write: { result: area.type } })
      .result;
  });
}

/** The force that an entry of the module finds for each sample, on the solids' unknowns. */
export function loadBy(recorder: Recorder, weights: InterfaceWeights, entry: 'spread' | 'press', more: Args): Unknowns {
  const { domain, samples, solids, radius, area } = weights;
  const args = { ...more, domain: domain.code, position: own(samples.attributes.position), radius, area };
  const { result } = recorder.kernel({ module, entry, over: samples, args, write: { result: area.type } });
  return spreadForces(recorder, samples, solids, result);
}

/** Wᵀ f. */
export function spreadFaces(recorder: Recorder, weights: InterfaceWeights, forces: Data): Unknowns {
  return loadBy(recorder, weights, 'spread', { forces, total: weights.total });
}

/** Each coupled face's share, times the value in the cell behind it less that in the cell in front. */
export function jumpsOf(recorder: Recorder, { domain, area }: InterfaceWeights, pressure: Data): Data {
  return recorder.kernel({
    module: 'partitioned/faces',
    entry: 'jump',
    over: domain.nodes,
    args: { domain: domain.code, area: own(area), pressure },
    write: { result: area.type },
  }).result;
}
