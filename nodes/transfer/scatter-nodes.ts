import { type Code, constant, own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Particles } from '../../src/data/particles.ts';
import { blockSide } from '../../src/eval/record/blocks.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { nodeBinsOf, occupiedRuns, stencilArgs } from './node-bins.ts';
import type { Weights } from './weights.ts';

const module = 'transfer/scatter_nodes';

/**
 * Sums the first `channels` components of what `source` gives each node, as a vec4f on the particles' active blocks.
 * See kernels/transfer/scatter_nodes.wesl. A source should read particles with `once`, so that their producers fuse into it.
 */
export function scatterNodes(
  recorder: Recorder,
  particles: Particles,
  weights: Weights,
  source: Code,
  channels: number,
): Data {
  const bins = nodeBinsOf(recorder, particles, weights);
  const { first, order, blocks } = bins;
  const runs = occupiedRuns(recorder, particles, bins);
  const { stencil, WIDTH } = stencilArgs(weights);
  const sizes = { WIDTH, CHANNELS: constant(channels) };
  const covered = (blockSide(particles.dim) + weights.degree) * WIDTH.value ** (particles.dim - 1);
  const { position } = particles.attributes;
  const { sums } = recorder.kernel({
    module,
    entry: 'sweep',
    over: runs,
    args: { ...sizes, stencil, source, position, first, order, run: own(runs.list), blocks: blocks.list },
    scatter: { sums: [`array<f32, ${covered * channels}>`, runs.rows] },
  });
  const args = { ...sizes, sums, slots: runs.slots };
  return recorder.kernel({ module, entry: 'gather', over: blocks, args, write: { total: 'vec4f' } }).total;
}
