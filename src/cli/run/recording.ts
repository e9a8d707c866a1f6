import { InputError, SimulationError } from '../../errors.ts';
import type { Simulation } from '../../eval/simulation.ts';
import { type Encoded, type Exporter, patternOf } from '../../export/exporter.ts';
import {
  type History,
  indexFiles,
  MANIFEST,
  type Manifest,
  manifestFile,
  PROBES,
  probesFile,
  recordTrack,
} from '../../export/history.ts';
import { type CheckpointFile, checkpointFile, checkpointsAmong, encodeCheckpoint } from './checkpoint.ts';
import { clear, manifestIn, refuseOtherPlacement } from './earlier.ts';
import type { FileToWrite, OutputFolder } from './folder.ts';
import { hashOf, type Identity } from './identity.ts';
import type { OutputOptions } from './options.ts';

export interface RecordingSetUp {
  readonly simulation: Simulation;
  readonly exporter: Exporter;
  readonly folder: OutputFolder;
  readonly identity: Identity;
  readonly history: History;
  readonly options: OutputOptions;
  readonly lastFrame: number;
  /** Frames from a cache get no checkpoints. */
  readonly start: 'afresh' | 'resumed' | 'from a cache';
  /** The name of the checkpoint. */
  readonly resumedFrom?: string;
  readonly overwrite: boolean;
}

/** One to fall back on, should the last be damaged. */
const CHECKPOINTS_KEPT = 2;
/** Index files grow with the run, so quick frames do not each rewrite them. */
const INDEX_EVERY_MS = 1000;

function warnOfLateStarts(sequences: readonly Encoded[], frame: number): void {
  for (const { track } of sequences)
    console.error(
      `Warning: the checkpoint's run did not write ${track.files}, so it starts at frame ${frame}. For earlier frames, use --from-cache, or run again without --resume.`,
    );
}

/** Writes a run's frames, each while the next is simulated. A frame's checkpoint comes after its other files. */
export class Recording {
  private writing: Promise<void> = Promise.resolve();
  private hasBegun = false;
  private indexedAt = -Infinity;
  private checkpoints: CheckpointFile[] = [];
  private earlier: Manifest | undefined;

  constructor(private readonly run: RecordingSetUp) {}

  /** Records the simulation's present frame, whose probes the history has. */
  async frame(): Promise<void> {
    const { simulation, exporter, history } = this.run;
    const { frame } = simulation;
    const encoded = await exporter.frame();
    const fresh = encoded.filter(({ track, note }) => recordTrack(history, track, frame, note));
    if (!this.hasBegun && this.run.start === 'resumed' && frame > 0) warnOfLateStarts(fresh, frame);
    if (!this.hasBegun) await this.begin(encoded);
    const checkpoint = await this.checkpoint();
    const isIndexDue = performance.now() - this.indexedAt > INDEX_EVERY_MS;
    const files = [...fresh.flatMap((each) => each.files), ...checkpoint, ...(isIndexDue ? this.index(false) : [])];
    await this.writing;
    this.writing = this.write(frame, files, this.outdatedCheckpoints());
    // It is awaited with the next frame.
    this.writing.catch(() => {});
  }

  /** Waits for the last frame's files, and brings the index files up to date. */
  async finish(isFinished: boolean): Promise<void> {
    await this.writing;
    if (this.hasBegun) await this.write(this.run.simulation.frame, this.index(isFinished), this.outdatedCheckpoints());
  }

  /** An earlier run is cleared away only now that this one is known to work. */
  private async begin(encoded: readonly Encoded[]): Promise<void> {
    const { folder, start, overwrite } = this.run;
    await this.refuseObstacles(encoded);
    if (start === 'afresh' && !overwrite)
      await refuseOtherPlacement(
        folder,
        encoded.map(({ track }) => track),
      );
    if (start === 'afresh') await clear(folder, overwrite ? 'all' : 'checkpoints');
    if (start !== 'from a cache') this.checkpoints = checkpointsAmong(await folder.written());
    this.earlier = await manifestIn(folder);
    this.hasBegun = true;
  }

  private index(finished: boolean): FileToWrite[] {
    const { simulation, exporter, history, identity, options, start } = this.run;
    const { earlier } = this;
    this.indexedAt = performance.now();
    const own = { fps: simulation.fps, graph: hashOf(identity), finished };
    return [
      ...indexFiles(history),
      ...(exporter.wants('csv') ? [probesFile(history, options.startFrame)] : []),
      manifestFile(history, start === 'from a cache' && earlier ? earlier : own, earlier),
    ];
  }

  private async checkpoint(): Promise<FileToWrite[]> {
    const { simulation, exporter, folder, identity, options, history, lastFrame, start, resumedFrom } = this.run;
    const { checkpointEvery: every = 1 } = options;
    const file = checkpointFile(simulation.frame, exporter.wants('cache'));
    const isDue = file.isCache || (every > 0 && (file.frame % every === 0 || file.frame === lastFrame));
    if (start === 'from a cache' || !isDue) return [];
    // The one that was resumed from may have been copied here.
    if (file.name === resumedFrom && !(await folder.owns(file.name))) return [];
    if (!this.checkpoints.some(({ name }) => name === file.name)) this.checkpoints.push(file);
    const [snapshot, warnings] = [await simulation.snapshot(), simulation.savedWarnings()];
    return [{ name: file.name, bytes: encodeCheckpoint({ snapshot, identity, options, history, warnings }) }];
  }

  private outdatedCheckpoints(): string[] {
    const outdated = this.checkpoints.splice(0, Math.max(0, this.checkpoints.length - CHECKPOINTS_KEPT));
    return outdated.filter(({ isCache }) => !isCache).map(({ name }) => name);
  }

  private async write(frame: number, files: readonly FileToWrite[], outdated: readonly string[]): Promise<void> {
    const { folder, start } = this.run;
    try {
      await folder.write(files);
      for (const name of outdated) await folder.remove(name);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const remedy = start === 'from a cache' ? '' : ' Once that is mended, add --resume to carry on.';
      throw new SimulationError(`${error.message} The files of earlier frames are whole.${remedy}`, frame);
    }
  }

  /** Looks for what stands in the way of any later frame now, and not hours into the run. */
  private async refuseObstacles(encoded: readonly Encoded[]): Promise<void> {
    const { simulation, exporter, folder, history, lastFrame, start, overwrite } = this.run;
    const numbered = encoded.flatMap(({ track: { sequence }, files }) =>
      files.map(
        ({ name }) => [patternOf(name, sequence, simulation.frame).toLowerCase(), sequence.startFrame] as const,
      ),
    );
    const isReplay = start === 'from a cache';
    if (!isReplay) numbered.push([checkpointFile(0, exporter.wants('cache')).name.replace('0000', '####'), 0]);
    const firstFrame = simulation.frame + Number(start === 'resumed');
    const isAmong = (from: number, to: number) => (given: string) =>
      numbered.some(([pattern, startFrame]) => {
        const name = given.normalize().toLowerCase();
        const [before, after] = pattern.split('####');
        const number = name.startsWith(before) && name.endsWith(after) && name.slice(before.length, -after.length);
        const frame = number && /^\d{4,}$/.test(number) ? Number(number) - startFrame : -1;
        return frame >= from && frame <= to;
      });
    const indexes = indexFiles(history).map(({ name }) => name);
    for (const name of [MANIFEST, ...(exporter.wants('csv') ? [PROBES] : []), ...indexes])
      await folder.refuseForeign(name);
    const [names, written] = [await folder.names(), new Set(await folder.written())];
    const stray = names.filter(isAmong(lastFrame + 1, Infinity)).find((name) => !written.has(name));
    if (stray)
      console.error(
        `Warning: ${stray} is from an earlier run or another program, and will stay in the sequence. Delete it and its like, or choose another --out.`,
      );
    // A cache may hold fewer frames than the table of probes does.
    const tables = names.filter((name) => name === PROBES && exporter.wants('csv'));
    for (const name of [...names.filter(isAmong(firstFrame, lastFrame)), ...tables]) {
      await folder.refuseForeign(name);
      if (isReplay && !overwrite)
        throw new InputError(
          `"${folder.path}" already has ${name}. Add --overwrite to replace it, or choose another --out.`,
        );
    }
  }
}
