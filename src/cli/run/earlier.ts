// What a run does about the one before it in its folder.
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../errors.ts';
import type { Simulation } from '../../eval/simulation.ts';
import { MANIFEST, type Manifest, type Track } from '../../export/history.ts';
import { decodeText } from '../../io/text.ts';
import { explaining, readBytes } from '../files.ts';
import type { Started } from '../start.ts';
import { type Checkpoint, type CheckpointFile, checkpointsAmong, decodeCheckpoint } from './checkpoint.ts';
import type { OutputFolder } from './folder.ts';
import { differences, hashOf, type Identity } from './identity.ts';

export async function manifestIn(folder: OutputFolder): Promise<Manifest | undefined> {
  if (!(await folder.owns(MANIFEST))) return undefined;
  return JSON.parse(decodeText(await readBytes(join(folder.path, MANIFEST)))) as Manifest;
}

async function readCheckpoint(folder: string, { name }: CheckpointFile, remedy: string): Promise<Checkpoint> {
  const path = join(folder, name);
  return decodeCheckpoint(await readBytes(path), path, remedy);
}

async function restore(simulation: Simulation, { snapshot, warnings }: Checkpoint): Promise<void> {
  simulation.forgetWarnings(warnings);
  await simulation.restore({ ...snapshot, origin: simulation.origin });
}

/** Refuses a run from frame 0 that would lose something. */
export async function refuseLoss(folder: OutputFolder, identity: Identity, frames: number): Promise<void> {
  if ((await folder.written()).length === 0) return;
  const manifest = await manifestIn(folder);
  const isSame = manifest?.graph === hashOf(identity);
  if (isSame && manifest.finished && manifest.frames <= frames) return;
  const [what, resume] =
    isSame || !manifest
      ? [manifest?.finished ? 'a longer run' : 'an unfinished run', '--resume to carry on from it, ']
      : ['a run of another graph, or with other settings', ''];
  throw new InputError(
    `"${folder.path}" holds ${what}. Add ${resume}--overwrite to replace it, or choose another --out.`,
  );
}

/** Removes the earlier run's checkpoints, or all that it wrote. */
export async function clear(folder: OutputFolder, what: 'checkpoints' | 'all'): Promise<void> {
  const written = await folder.written();
  const checkpoints = checkpointsAmong(written).filter(({ isCache }) => what === 'all' || !isCache);
  // In this order, a run that is killed meanwhile resumes from no frame whose files are gone.
  const others = what === 'all' ? [...written.filter((name) => name !== MANIFEST), MANIFEST] : [];
  for (const name of new Set([...checkpoints.map(({ name }) => name), ...others])) await folder.remove(name);
}

/** An earlier run's cache may reach further than the run that has begun again over it. */
async function checkpointsOfLatestRun(folder: OutputFolder): Promise<CheckpointFile[]> {
  const written = (await folder.written()).flatMap((name) => checkpointsAmong([name]));
  const reached = written.pop()?.frame ?? Infinity;
  const outdated = new Set(written.filter(({ frame }) => frame >= reached).map(({ name }) => name));
  return checkpointsAmong(await folder.names()).filter(({ name }) => !outdated.has(name));
}

/** Refuses to write a sequence over one that was placed or numbered otherwise, some of whose frames would stay. */
export async function refuseOtherPlacement(folder: OutputFolder, tracks: readonly Track[]): Promise<void> {
  for (const earlier of (await manifestIn(folder))?.sequences ?? []) {
    const { sequence } = tracks.find(({ files }) => files === earlier.files) ?? {};
    if (sequence && (['startFrame', 'scale', 'up'] as const).some((key) => sequence[key] !== earlier[key]))
      throw new InputError(
        `"${folder.path}" holds ${earlier.files} with another start frame, unit scale or up axis. Add --overwrite to replace it, or choose another --out.`,
      );
  }
}

/** Puts the simulation at the folder's last checkpoint, and gives that. With none, it stays at frame 0. */
export async function resume(
  folder: OutputFolder,
  { simulation, identity, replay }: Started,
  rewire: boolean,
): Promise<(Checkpoint & { readonly name: string }) | undefined> {
  const [last, before] = (await checkpointsOfLatestRun(folder)).toReversed();
  if (!last) {
    const manifest = await manifestIn(folder);
    if (manifest && manifest.graph !== hashOf(identity))
      throw new InputError(
        `"${folder.path}" holds a run of another graph, with no checkpoint. Replace --resume with --overwrite, or choose another --out.`,
      );
    console.error(`"${folder.path}" has no checkpoint, so the run starts at frame 0.`);
    return undefined;
  }
  const remedy = `Delete it, and --resume will ${before ? `carry on from frame ${before.frame}` : 'start at frame 0'}.`;
  const checkpoint = await readCheckpoint(folder.path, last, remedy);
  const changes = differences(checkpoint.identity, identity);
  if (changes && !rewire)
    throw new InputError(
      `"${folder.path}" holds a run of another graph: ${changes}. Resume it with the same graph and settings, or add --rewire to carry its state over to this one.`,
    );
  await replay?.rewind(last.frame);
  const restarted = simulation.misfits(checkpoint.snapshot);
  if (restarted.length)
    console.error(`Warning: the checkpoint has no fitting state for ${restarted.join(', ')}, which starts afresh.`);
  await restore(simulation, checkpoint);
  console.error(`Resuming from frame ${last.frame}.`);
  return { ...checkpoint, name: last.name };
}

/** A folder's cache up to `lastFrame`, back to the first gap. */
export async function cachedFrames(folder: string, lastFrame = Infinity): Promise<CheckpointFile[]> {
  const all = checkpointsAmong(await explaining('read the cache', folder, readdir(folder)));
  const files = [...new Map(all.filter(({ frame }) => frame <= lastFrame).map((file) => [file.frame, file])).values()];
  if (files.length === 0)
    throw new InputError(`"${folder}" holds no cache of those frames. Run with --export cache to make one.`);
  const last = files[files.length - 1].frame;
  const unbroken = files.filter(({ frame }, at) => last - frame === files.length - 1 - at);
  if (unbroken[0].frame > 0 || (last < lastFrame && lastFrame < Infinity))
    console.error(
      `Warning: "${folder}" has only frames ${unbroken[0].frame} to ${last} in a row. A run with --export cache keeps every frame.`,
    );
  return unbroken;
}

/** Puts the simulation at a frame of a cache, whose state must fit it. */
export async function restoreCached(
  folder: string,
  file: CheckpointFile,
  { simulation, replay }: Started,
): Promise<Checkpoint> {
  const remedy = `Simulate it again${file.frame ? `, or stop at --frames ${file.frame - 1}` : ''}.`;
  const checkpoint = await readCheckpoint(folder, file, remedy);
  await replay?.rewind(file.frame);
  const misfits = simulation.misfits(checkpoint.snapshot);
  if (misfits.length)
    throw new InputError(
      `The cache "${join(folder, file.name)}" has no fitting state for ${misfits.join(', ')}. Give the graph and the --set options that made it.`,
    );
  await restore(simulation, checkpoint);
  return checkpoint;
}
