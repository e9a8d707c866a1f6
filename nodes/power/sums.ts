import { type Args, own, uint } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { KernelSpec, Recorder } from '../../src/eval/record/recorder.ts';
import type { TransportKernel } from './transport.ts';

export const SINKHORN = 'power/sinkhorn';

/** An entry of kernels/power/sinkhorn.wesl that runs over the tiles, short of its results. */
export function overTiles(
  { grid, gaussians, cover, capacity }: TransportKernel,
  entry: string,
  more: Args = {},
): Pick<KernelSpec<never>, 'module' | 'entry' | 'over' | 'args'> {
  const args = { grid: grid.code, cover: cover.code, places: cover.places, gaussians, capacity, ...more };
  return { module: SINKHORN, entry, over: cover, args };
}

/** The scalings with which particles place just their volume, from what each tile `supplies`, and their relative change. */
export function scaleParticles(
  recorder: Recorder,
  { particles, gaussians, cover }: TransportKernel,
  supplies: Data,
  before?: Data,
): Record<'scaling' | 'change', Data> {
  const room = uint(cover.pairs.capacity);
  return recorder.kernel({
    module: SINKHORN,
    entry: 'scale_particle',
    over: particles,
    args: { gaussians, supplies, starts: cover.starts, room, before: before ? own(before) : 1 },
    write: { scaling: 'f32', change: 'f32' },
  });
}
