import { Code, own } from '../../src/data/code.ts';
import { type Data, matrixType, vectorType } from '../../src/data/data.ts';
import type { Particles } from '../../src/data/particles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checkDim } from '../particles/bins.ts';
import { gatherListed } from './listed.ts';
import { occupiedTiles, stencilArgs } from './node-bins.ts';
import { groupAffine, groupMean, splitOf, unsplit } from './split.ts';
import { checkOnNodes, type Weights } from './weights.ts';

export interface Gathered {
  readonly value: Data;
  /** sum w v r^T / D. */
  readonly affine: Data;
  /** sum v grad w^T. */
  readonly gradient: Data;
}

/** See kernels/transfer/sample_nodes.wesl. */
export const nodeSampler = (weights: Weights, values: Data, tileSide?: number): Code =>
  new Code('transfer/sample_nodes', { ...stencilArgs(weights, tileSide), values });

/** Vectors on nodes, at the particles. All nodes that ask for the same share one gather, and what none uses costs nothing. */
export function gatherNodes(recorder: Recorder, particles: Particles, weights: Weights, values: Data): Gathered {
  const { position } = particles.attributes;
  const { dim } = particles;
  checkOnNodes(weights);
  checkDim(particles, weights.domain);
  if (weights.listed) return gatherListed(recorder, particles, weights.listed, values);
  if (weights.split) {
    const split = splitOf(weights, particles);
    const each = gatherNodes(recorder, split.members, unsplit(weights), values);
    return recorder.shared('split gather', [each.value, split.share], () => ({
      value: groupMean(recorder, split, each.value),
      affine: groupAffine(recorder, weights, split, each.value, each.affine),
      gradient: groupMean(recorder, split, each.gradient),
    }));
  }
  return recorder.shared('gather', [position, particles.count, weights.code, values], () => {
    const tiles = recorder.fewThreads ? occupiedTiles(recorder, particles, weights) : undefined;
    const {
      value,
      affine,
      gradient = affine,
    } = recorder.kernel({
      module: 'transfer/gather_nodes',
      over: particles,
      walk: tiles,
      args: {
        stencil: stencilArgs(weights).stencil,
        nodes: nodeSampler(weights, values, tiles?.side),
        tiles: tiles?.code,
        position: own(position),
      },
      write: {
        value: vectorType(dim),
        affine: matrixType(dim),
        gradient: weights.leastSquares ? undefined : matrixType(dim),
      },
    });
    return { value, affine, gradient };
  });
}
