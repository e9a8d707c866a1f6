import { InputError } from '../errors.ts';
import { utf8 } from '../io/export/bytes.ts';
import { encodeCsv } from '../io/export/csv.ts';
import { FORMATS } from '../io/export/formats.ts';
import type { Item, OutputFile, Sequence } from '../io/export/items.ts';

export const MANIFEST = 'sluice.json';
export const PROBES = 'probes.csv';

/** One numbered sequence of files. */
export interface Track {
  readonly name: string;
  readonly kind: Item['kind'] | 'picture';
  readonly format: string;
  readonly sequence: Sequence;
  /** The main file of each frame, with #### for its number. */
  readonly files: string;
}

interface Written extends Track {
  readonly first: number;
  last: number;
  /** One for each frame, if the format has an index. */
  readonly notes: unknown[];
}

/** What a run has recorded so far. It is JSON, and checkpoints hold it. */
export interface History {
  /** The frame of the first entry of `time`. */
  readonly first: number;
  readonly time: number[];
  /** A value is null in frames from before its probe was added, or after it was removed. */
  readonly probes: [name: string, values: (number | null)[]][];
  readonly tracks: Written[];
}

export const emptyHistory = (first = 0): History => ({ first, time: [], probes: [], tracks: [] });
export const lastFrameOf = ({ first, time }: History): number => first + time.length - 1;

export function recordProbes({ time, probes }: History, now: number, values: Readonly<Record<string, number>>): void {
  for (const name of Object.keys(values))
    if (!probes.some(([known]) => known === name)) probes.push([name, time.map(() => null)]);
  for (const [name, series] of probes) series.push(Object.hasOwn(values, name) ? values[name] : null);
  time.push(now);
}

/** Whether a frame of a track is new. A track that was left out for a while starts again. */
export function recordTrack({ tracks }: History, track: Track, frame: number, note: unknown): boolean {
  const at = tracks.findIndex(({ files }) => files === track.files);
  const notes = FORMATS[track.format]?.index ? [note ?? null] : [];
  if (at < 0 || tracks[at].last < frame - 1) {
    tracks.splice(at < 0 ? tracks.length : at, 1, { ...track, first: frame, last: frame, notes });
    return true;
  }
  const written = tracks[at];
  const [before, now] = [written, track].map(
    ({ sequence: { scale, up, startFrame } }) => `--unit-scale ${scale} --up ${up} --start-frame ${startFrame}`,
  );
  if (before !== now)
    throw new InputError(`${track.files} was begun with ${before}, and cannot go on with ${now}. Give the same again.`);
  if (written.last >= frame) return false;
  written.last = frame;
  written.notes.push(...notes);
  return true;
}

/** The files that tie each sequence together. */
export function indexFiles({ tracks }: History): OutputFile[] {
  return tracks.flatMap(
    ({ format, sequence, first, notes }) =>
      FORMATS[format]?.index?.({ ...sequence, startFrame: sequence.startFrame + first }, notes) ?? [],
  );
}

export function probesFile({ first, time, probes }: History, startFrame = 0): OutputFile {
  const rows = time.map((now, row) => [startFrame + first + row, now, ...probes.map(([, values]) => values[row])]);
  return { name: PROBES, bytes: utf8(encodeCsv([['frame', 'time', ...probes.map(([name]) => name)], ...rows])) };
}

/** The list of a folder's sequences, for programs that import them. */
export interface Manifest {
  readonly format: 'sluice-run';
  readonly version: 1;
  readonly fps: number;
  readonly frames: number;
  readonly finished: boolean;
  /** A hash of the graph and its files, where one is known. */
  readonly graph?: string;
  readonly sequences: readonly ({ readonly files: string } & Pick<Track['sequence'], 'startFrame' | 'scale' | 'up'>)[];
}

/** Sequences of an `earlier` manifest stay listed, unless the history has their files too. */
export function manifestFile(
  history: History,
  { fps, finished, graph }: Pick<Manifest, 'fps' | 'finished' | 'graph'>,
  earlier?: Manifest,
): OutputFile {
  const sequences = history.tracks.map(({ name, kind, format, files, first, last, sequence }) => {
    const { startFrame, scale, up } = sequence;
    return { name, kind, format, files, startFrame, scale, up, firstFrame: first, lastFrame: last };
  });
  const others = earlier?.sequences.filter(({ files }) => !sequences.some((own) => own.files === files)) ?? [];
  const manifest: Manifest = {
    format: 'sluice-run',
    version: 1,
    fps,
    frames: Math.max(lastFrameOf(history), earlier?.frames ?? 0),
    finished,
    graph,
    sequences: [...others, ...sequences],
  };
  return { name: MANIFEST, bytes: utf8(`${JSON.stringify(manifest, null, 2)}\n`) };
}
