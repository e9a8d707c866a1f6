import { type Command, InvalidArgumentError, Option } from 'commander';
import { type ExportSettings, parseRequests } from '../../export/plan.ts';

/** The options that a checkpoint remembers, so that `--resume` need not repeat them. */
export interface OutputOptions {
  readonly export?: string;
  readonly unitScale?: number;
  readonly up?: 'y' | 'z';
  readonly startFrame?: number;
  readonly meshDetail?: number;
  readonly meshSmoothing?: number;
  readonly checkpointEvery?: number;
}

export interface RunOptions extends OutputOptions {
  readonly frames?: number;
  readonly set?: readonly string[];
  readonly out?: string;
  readonly resume?: boolean;
  readonly rewire?: boolean;
  readonly overwrite?: boolean;
  readonly fromCache?: string;
  readonly json?: boolean;
}

export function count(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 0 or more.');
  return Number(text);
}

export const countUpTo =
  (most: number) =>
  (text: string): number => {
    if (count(text) > most) throw new InvalidArgumentError(`It must be at most ${most}.`);
    return Number(text);
  };

const between =
  (least: number, most: number) =>
  (text: string): number => {
    if (Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a number from ${least} to ${most}, with a point for decimals.`);
  };

export function withOutputOptions(command: Command): Command {
  return command
    .option(
      '--export <formats>',
      "any of png, ply, obj, glb, gltf, vdb, usd, vtk, npy, mtx, csv, cache and nodes, with commas; NAME:FORMAT picks what to write (default with --out: the graph's Export nodes, or else png)",
    )
    .option('--unit-scale <metres>', 'metres per unit of the files (default: 1)', between(1e-9, 1e9))
    .addOption(new Option('--up <axis>', "the files' up axis (default: y)").choices(['y', 'z']))
    .option('--start-frame <n>', 'the number that frame 0 gets (default: 0)', countUpTo(1e6))
    .option('--mesh-detail <factor>', 'mesh the surface from particles, on a grid so much finer', between(0.25, 4))
    .option('--mesh-smoothing <passes>', 'passes that take ripples out of the surface (default: 4)', countUpTo(64))
    .option('--checkpoint-every <n>', 'frames between checkpoints; 0 for none (default: 1)', count);
}

export function withRunOptions(command: Command): Command {
  command
    .option('--frames <n>', "the last frame (default: the graph's own)", count)
    .option('--out <folder>', 'where to write files (default: out)');
  const notResuming = (flags: string, help: string): Option => new Option(flags, help).conflicts(['resume', 'rewire']);
  return withOutputOptions(command)
    .option('--resume', 'carry on from the last checkpoint in the folder')
    .addOption(
      new Option('--rewire', 'resume though the graph has changed, matching the state by name').implies({
        resume: true,
      }),
    )
    .addOption(notResuming('--overwrite', 'replace the files that an earlier run wrote in the folder'))
    .addOption(notResuming('--from-cache <folder>', 'export the frames of "--export cache" again, with no simulating'));
}

const defined = <T extends object>(record: T): T =>
  Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)) as T;

/** The output options that were given, and no others. */
export function outputOptionsOf(options: OutputOptions): OutputOptions {
  const { unitScale, up, startFrame, meshDetail, meshSmoothing, checkpointEvery } = options;
  return defined({ export: options.export, unitScale, up, startFrame, meshDetail, meshSmoothing, checkpointEvery });
}

export function exportSettingsOf(options: OutputOptions): ExportSettings {
  return {
    requests: options.export === undefined ? [] : parseRequests(options.export),
    placement: defined({ scale: options.unitScale, up: options.up, startFrame: options.startFrame }),
    meshing: { detail: options.meshDetail, smoothing: options.meshSmoothing },
  };
}
