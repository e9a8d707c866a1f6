import { Run } from '../../editor/engine/worker/run.ts';
import { copyRun } from '../../editor/lab/fork/worker/branch.ts';
import { Fork } from '../../editor/lab/fork/worker/fork.ts';
import { presets } from '../../graphs/presets.ts';
import { withSettings } from '../scenes/scene.ts';
import { inTurns } from './against-baseline.ts';

const CASES = [
  ['dam-break', { dim: 2, resolution: 64 }, 30],
  ['dam-break', { dim: 3, resolution: 32 }, 24],
  ['smoke-plume', { dim: 3, resolution: 32 }, 40],
  ['mpm-drop', { dim: 2, resolution: 48 }, 24],
];
const WARM_FRAMES = 2;

/**
 * Frames as the editor makes them, with their probes and their copies for the cache, but no picture, nor one of the difference. The fork is unchanged,
 * so that all three runs do the same work. That is its dearest case, since the whole states are then compared too.
 */
export async function forkCost(device) {
  const gpu = { device, software: device.adapterInfo.isFallbackAdapter };
  const rows = [];
  for (const [preset, settings, frames] of CASES) {
    const [alone, a, b] = await Promise.all([0, 1, 2].map(() => Run.create(gpu, () => {})));
    for (const run of [alone, b]) await run.edit(withSettings(presets.get(preset), settings));
    await copyRun(b, a);
    const fork = new Fork(gpu, a, b);
    await fork.begin();
    const jobs = [() => alone.advance().then(() => alone.sample()), () => fork.advance().then(() => b.sample())];
    await inTurns(jobs, WARM_FRAMES);
    const [one, two] = await inTurns(jobs, frames);
    const [difference] = await inTurns([() => fork.look({})], frames);
    if (!fork.state.fork.identical) throw new Error(`An unchanged fork of ${preset} has left its parent.`);
    rows.push({
      preset: `${preset}, ${settings.dim}D at ${settings.resolution}`,
      'one run, ms a frame': (1e3 * one) / frames,
      'fork, ms': (1e3 * two) / frames,
      'of which comparing': (1e3 * difference) / frames,
      ratio: two / one,
    });
    fork.destroy();
    for (const run of [alone, b]) run.simulation.destroy();
  }
  return rows;
}
