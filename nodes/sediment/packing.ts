import { Code, once } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Particles } from '../../src/data/particles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { scatterNodes, vectorsIn } from '../transfer/scatter-nodes.ts';
import type { Weights } from '../transfer/weights.ts';

/** The volume and the gradient of mass on each node, by one scatter. */
export function packingOf(
  recorder: Recorder,
  particles: Particles,
  weights: Weights,
): Record<'volume' | 'massGradient', Data> {
  const { dim, attributes } = particles;
  const { position, mass, volume } = attributes;
  return recorder.shared('packing', [position, mass, volume, particles.count, weights.code], () => {
    const source = new Code('sediment/packing', { mass: once(mass), volume: once(volume) });
    const sums = scatterNodes(recorder, particles, weights, source, dim + 1);
    return {
      volume: recorder.compute('f32', `sums[${dim}]`, { sums }),
      massGradient: vectorsIn(recorder, sums, dim),
    };
  });
}
