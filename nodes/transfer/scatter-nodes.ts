import { type Args, type Code, constant, stored } from '../../src/data/code.ts';
import { type Data, type Dim, rows, vectorType } from '../../src/data/data.ts';
import type { Particles } from '../../src/data/particles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { scatterListed } from './listed.ts';
import { occupiedTiles, stencilArgs } from './node-bins.ts';
import { splitOf, unsplit } from './split.ts';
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
  gathers = false,
): Data {
  if (weights.listed) return scatterListed(recorder, particles, weights.domain, weights.listed, source);
  if (!weights.split) return scatterTiles(recorder, particles, weights, { source, gathers }, channels);
  const { members, share } = splitOf(weights, particles);
  const args = { source: stored(source), gathers, share, parent: members.attributes.parent };
  return scatterTiles(recorder, members, unsplit(weights), args, channels);
}

/** The first `dim` channels of such sums. */
export const vectorsIn = (recorder: Recorder, sums: Data, dim: Dim): Data =>
  recorder.compute(vectorType(dim), `sums.${'xyz'.slice(0, dim)}`, { sums });

function scatterTiles(recorder: Recorder, particles: Particles, weights: Weights, given: Args, channels: number): Data {
  const tiles = occupiedTiles(recorder, particles, weights);
  const { side, slots } = tiles;
  const { stencil, WIDTH } = stencilArgs(weights, side);
  const sizes = { WIDTH, CHANNELS: constant(channels) };
  const { sums } = recorder.kernel({
    module,
    entry: 'sum_tile',
    over: tiles,
    args: { ...sizes, ...given, stencil, position: particles.attributes.position, tiles: tiles.code },
    scatter: {
      sums: [`array<f32, ${WIDTH.value}>`, rows(tiles.rows.capacity * WIDTH.value ** (particles.dim - 1) * channels)],
    },
  });
  const args = { ...sizes, SIDE: constant(side), REACH: constant(WIDTH.value / side), sums, slots };
  const results = { over: slots.set, write: { total: 'vec4f' } } as const;
  const { total } = recorder.kernel({ module, entry: 'gather', args, ...results });
  const { domain } = weights;
  if (!domain.wraps) return total;
  return recorder.kernel({ module: 'transfer/fold_nodes', args: { domain: domain.code, sums: total }, ...results })
    .total;
}
