import { type Code, stored } from '../../src/data/code.ts';
import { BLOCK_SITES, type Data, lattice, matrixType, sizeOf, vectorType } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Particles } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { blockLattice, flaggedBlocks } from '../../src/eval/record/blocks.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { type Cover, coverOf } from './cover.ts';

/** Weights that are stored for each particle, over a box of nodes of any size. */
export interface Listed {
  /** The positions that they were made for. */
  readonly position: Data;
  /** The mean of each particle's nodes by weight. Transfers are taken about it. */
  readonly centroid: Data;
  /** See kernels/transfer/node_boxes.wesl. */
  readonly boxes: Code;
  /** See kernels/transfer/listed.wesl. */
  readonly code: Code;
  /** Nodes along a side of the box of the smallest particles. */
  readonly usualWidth: number;
}

const module = 'transfer/listed_transfers';

export function checkListedFor({ position }: Listed, particles: Particles): void {
  if (particles.attributes.position !== position)
    throw new InputError(
      'its weights were made for other particles, or before these were moved or sorted. Take the particles from Power Weights.',
    );
}

function reachOf(recorder: Recorder, particles: Particles, domain: Domain, { boxes }: Listed) {
  return recorder.shared('listed reach', [boxes], () => {
    const tiles = domain.cells.shape.map((count) => (count >> 1) + 3);
    const cover: Cover = coverOf(recorder, particles, boxes, lattice(domain.dim, tiles));
    const all = blockLattice(domain.nodes);
    const { flags } = recorder.kernel({
      module,
      entry: 'flag_block',
      over: cover,
      args: { cover: cover.code },
      scatter: { flags: recorder.zeros('u32', all, cover.count) },
    });
    const { capacity } = particles.rows;
    const guess = Math.min(sizeOf(all), capacity / BLOCK_SITES + 256);
    const room = recorder.growingRows(`blocks for ${capacity} particles`, guess, domain.dim);
    return { cover, blocks: flaggedBlocks(recorder, flags, room) };
  });
}

export function scatterListed(
  recorder: Recorder,
  particles: Particles,
  domain: Domain,
  listed: Listed,
  source: Code,
): Data {
  checkListedFor(listed, particles);
  const { cover, blocks } = reachOf(recorder, particles, domain, listed);
  // Each particle is read for several tiles, so what it gives is worked out beforehand.
  return recorder.kernel({
    module,
    entry: 'to_nodes',
    over: cover,
    args: {
      cover: cover.code,
      listed: listed.code,
      source: stored(source),
      dx: domain.dx,
    },
    scatter: { total: recorder.zeros('vec4f', blocks, cover.count) },
  }).total;
}

export function gatherListed(
  recorder: Recorder,
  particles: Particles,
  listed: Listed,
  values: Data,
): Record<'value' | 'affine' | 'gradient', Data> {
  checkListedFor(listed, particles);
  return recorder.shared('listed gather', [listed.code, values], () => {
    const { value, affine } = recorder.kernel({
      module,
      entry: 'to_particle',
      over: particles,
      args: { listed: listed.code, values },
      write: { value: vectorType(particles.dim), affine: matrixType(particles.dim) },
    });
    return { value, affine, gradient: affine };
  });
}
