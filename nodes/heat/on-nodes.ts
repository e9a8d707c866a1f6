// Heat on the nodes of an MPM grid. A number crosses to the particles as the first component of a vector.
import { type Args, Code } from '../../src/data/code.ts';
import { type Data, vectorType } from '../../src/data/data.ts';
import { type NodeField, NodeFieldWire } from '../../src/data/fields.ts';
import type { Particles } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { gatherNodes, nodeSampler } from '../transfer/gather-nodes.ts';
import { occupiedTiles } from '../transfer/node-bins.ts';
import { scatterNodes } from '../transfer/scatter-nodes.ts';
import { type Weights, WeightsWire } from '../transfer/weights.ts';

export const nodalInputs = {
  weights: socket(WeightsWire, 'The same as for Heat to Nodes.'),
  temperature: socket(NodeFieldWire, 'From Heat to Nodes.', { unit: 'K' }),
};

export function numbersOnNodes(input: string, { values }: NodeField): Data {
  if (values.type !== 'f32') throw new InputError(`input "${input}" holds vectors. Wire it from Heat to Nodes.`);
  return values;
}

/** By the arguments of kernels/heat/on_nodes.wesl. */
export function sumOnNodes(recorder: Recorder, particles: Particles, weights: Weights, args: Args): Data {
  const source = new Code('heat/on_nodes', { squared: false, ...args });
  return scatterNodes(recorder, particles, weights, source, args.capacity ? particles.dim + 1 : 1, !!args.motion);
}

const asVectors = (recorder: Recorder, { domain }: Weights, numbers: Data): Data =>
  recorder.compute(vectorType(domain.dim), 'package::lib::space::Vec(numbers)', { numbers });

/** A field of numbers at the particles, with its gradient. */
export function sampleNumbers(recorder: Recorder, particles: Particles, weights: Weights, numbers: Data) {
  const { value, gradient } = gatherNodes(recorder, particles, weights, asVectors(recorder, weights, numbers));
  return {
    value: recorder.compute('f32', 'value.x', { value }, particles),
    gradient: recorder.compute(value.type, 'transpose(gradient)[0]', { gradient }, particles),
  };
}

/** The temperature above that of the coldest node. Its differences keep their digits, and an even one is exactly zero. */
export function warmthOf(recorder: Recorder, temperature: NodeField): { warmth: Data; coldest: Data } {
  const values = numbersOnNodes('temperature', temperature);
  return recorder.shared('warmth', [values], () => {
    const coldest = recorder.reduce('f32', 'min', 'values', { values });
    return { coldest, warmth: recorder.compute('f32', 'values - coldest', { values, coldest }) };
  });
}

/** The matrix sum of amount w wᵀ + conductance ∇w ∇wᵀ over some points, with rows for the nodes that no heater holds. */
export function formOn(
  recorder: Recorder,
  points: Particles,
  weights: Weights,
  { values, valid }: NodeField,
  coefficients: { amount?: Data; conductance?: Data },
) {
  const sum = (args: Args): Data => {
    const sums = onSitesOf(recorder, values, sumOnNodes(recorder, points, weights, args));
    return recorder.compute('f32', valid ? 'f32(valid != 0u) * sums.x' : 'sums.x', { sums, ...(valid && { valid }) });
  };
  return {
    diagonal: sum({ ...coefficients, squared: true }),
    /** The sum of w amounts. */
    load: (amount: Data): Data => sum({ amount }),
    times(u: Data): Data {
      const motion = nodeSampler(
        weights,
        asVectors(recorder, weights, u),
        occupiedTiles(recorder, points, weights).side,
      );
      return sum({ ...coefficients, motion, position: points.attributes.position });
    },
  };
}
