import { exportPlanner } from '../../../nodes/exports.ts';
import { scales } from '../../../nodes/scales.ts';
import { InputError } from '../../errors.ts';
import type { Simulation } from '../../eval/simulation.ts';
import { Exporter } from '../../export/exporter.ts';
import { emptyHistory, type History, lastFrameOf, recordProbes } from '../../export/history.ts';
import { explained } from '../../lab/diagnose.ts';
import { advise } from '../advice.ts';
import { loadRunnable } from '../experiment.ts';
import { clearProgress, showProgress } from '../print.ts';
import { type Started, startSimulation } from '../start.ts';
import type { CheckpointFile } from './checkpoint.ts';
import { cachedFrames, refuseLoss, restoreCached, resume } from './earlier.ts';
import { OutputFolder } from './folder.ts';
import { differences } from './identity.ts';
import { exportSettingsOf, type OutputOptions, outputOptionsOf, type RunOptions } from './options.ts';
import { Recording, type RecordingSetUp } from './recording.ts';
import { report } from './report.ts';

/** Where a run starts and ends, and how it gets from one frame to the next. */
interface Course extends Pick<RecordingSetUp, 'start' | 'resumedFrom' | 'history' | 'lastFrame'> {
  readonly remembered?: OutputOptions;
  next(): Promise<unknown>;
}

export async function run(name: string, options: RunOptions): Promise<void> {
  const { requests } = exportSettingsOf(options);
  if (options.fromCache !== undefined && requests.some(({ format }) => format === 'cache'))
    throw new InputError('--from-cache cannot --export cache. Copy the folder instead.');
  const cached = options.fromCache === undefined ? undefined : await cachedFrames(options.fromCache, options.frames);
  const started = await startSimulation(name, options.set, loadRunnable);
  advise(started.simulation.trace);
  const { history, seconds, written } = await carryOut(started, options, cached);
  await report(started, history, cached ? 0 : seconds, options.json, written);
}

/** Runs a simulation that stands at frame 0, and writes what the options ask for. */
export async function carryOut(
  started: Started,
  options: RunOptions,
  cached?: readonly CheckpointFile[],
): Promise<{ history: History; seconds: number; written?: { folder: string; export?: string } }> {
  const { simulation, gpu, identity } = started;
  const given = outputOptionsOf(options);
  const writes = options.out !== undefined || options.resume || cached || Object.keys(given).length > 0;
  const folder = writes ? await OutputFolder.open(options.out ?? options.fromCache ?? 'out') : undefined;
  try {
    const course = cached ? await replayed(started, options, cached) : await simulated(started, options, folder);
    const { history } = course;
    if (!folder) return { history, seconds: await follow(simulation, course) };
    const output = outputOptionsOf({ export: usualExport(simulation), ...course.remembered, ...given });
    const exporter = await Exporter.open(simulation, gpu.device, exportPlanner, exportSettingsOf(output));
    const overwrite = Boolean(options.overwrite);
    const recording = new Recording({ ...course, simulation, exporter, folder, identity, options: output, overwrite });
    const seconds = await follow(simulation, course, recording);
    return { history, seconds, written: { folder: folder.path, export: output.export } };
  } finally {
    await folder?.close();
  }
}

function usualExport(simulation: Simulation): string {
  if (simulation.published('export').length) return 'nodes';
  return simulation.published('picture').length ? 'png' : 'csv';
}

/** An experiment's edits come after their frame is recorded, so a checkpoint holds none of that frame's. */
async function advance({ simulation, replay, gpu }: Started): Promise<void> {
  await replay?.perform();
  await simulation.advance();
  const verdict = await replay?.verdict(gpu.name);
  if (!verdict) return;
  clearProgress();
  console.error(verdict);
}

async function simulated(started: Started, options: RunOptions, folder?: OutputFolder): Promise<Course> {
  const { simulation, identity, replay } = started;
  const { frames = replay?.experiment.frames || simulation.frames } = options;
  if (folder && !options.resume && !options.overwrite) await refuseLoss(folder, identity, frames);
  const from = folder && options.resume ? await resume(folder, started, Boolean(options.rewire)) : undefined;
  return {
    start: from ? 'resumed' : 'afresh',
    resumedFrom: from?.name,
    history: from?.history ?? emptyHistory(),
    lastFrame: Math.max(frames, simulation.frame),
    remembered: from?.options,
    next: () => advance(started),
  };
}

async function replayed(started: Started, options: RunOptions, files: readonly CheckpointFile[]): Promise<Course> {
  const { simulation, identity } = started;
  const folder = options.fromCache as string;
  const [first] = files;
  const checkpoint = await restoreCached(folder, first, started);
  const changes = differences(checkpoint.identity, identity);
  if (changes) console.error(`Warning: the cache was made with another graph: ${changes}.`);
  const { unitScale, up, startFrame } = checkpoint.options;
  return {
    start: 'from a cache',
    history: emptyHistory(first.frame),
    lastFrame: first.frame + files.length - 1,
    remembered: { unitScale, up, startFrame },
    next: () => restoreCached(folder, files[simulation.frame + 1 - first.frame], started),
  };
}

/** Gives the seconds spent between frames. */
async function follow(simulation: Simulation, course: Course, recording?: Recording): Promise<number> {
  const { history, lastFrame } = course;
  // By text, since an edit can take a warning off the list.
  const warned = new Set<string>();
  const keyOf = (warning: string): string => warning.replace(/ \(In \d+ frames\.\)$/, '');
  const warn = (): void => {
    const fresh = simulation.warnings.filter((warning) => !warned.has(keyOf(warning)));
    if (fresh.length) clearProgress();
    for (const warning of fresh) console.error(`Warning: ${warning}`);
    for (const warning of fresh) warned.add(keyOf(warning));
  };
  const record = async (): Promise<void> => {
    if (lastFrameOf(history) < simulation.frame) recordProbes(history, simulation.time, await simulation.probes());
    await recording?.frame();
    warn();
  };

  let seconds = 0;
  const [began, firstFrame] = [performance.now(), simulation.frame];
  try {
    await record();
    while (simulation.frame < lastFrame) {
      const start = performance.now();
      await course.next();
      seconds += (performance.now() - start) / 1000;
      await record();
      showProgress(simulation.frame, lastFrame, (performance.now() - began) / 1000, firstFrame);
    }
  } catch (error) {
    await recording?.finish(false).catch(() => {});
    throw await explained(simulation, scales, error);
  } finally {
    clearProgress();
    warn();
  }
  await recording?.finish(true);
  return seconds;
}
