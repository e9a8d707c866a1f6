// Picks among a glTF file's animations, and reads their keys.
import type { Track } from '../data/rig.ts';
import { suggest } from '../errors.ts';
import type { ReadAccessor } from './gltf-accessors.ts';
import { animationsOf, entry, type GltfAnimation, type GltfDocument } from './gltf-document.ts';
import { type Clip, EXPORT_AGAIN, MeshFault, quote } from './mesh-file.ts';

const PATHS = { translation: 'VEC3', rotation: 'VEC4', scale: 'VEC3', weights: 'SCALAR' } as const;
type Path = keyof typeof PATHS;

/** By `channelKey`. Weights have a track for each morph target, and the other paths have one. */
export type Channels = ReadonlyMap<string, readonly Track[]>;

export const channelKey = (node: number | undefined, path: Path): string => `${node} ${path}`;

/** Those that move a node or morph a mesh. Extensions animate colours and the like. */
function geometric({ channels }: GltfAnimation) {
  return channels.flatMap(({ sampler, target: { node, path } }) =>
    node !== undefined && Object.hasOwn(PATHS, path) ? [{ sampler, node, path: path as Path }] : [],
  );
}

/** Some exporters write a clip for each object, to be played together; others write alternatives for one skeleton. */
function compatible(animations: GltfAnimation[]): GltfAnimation[] {
  const driven = new Set<string>();
  return animations.filter((animation) => {
    const keys = geometric(animation).map(({ node, path }) => channelKey(node, path));
    if (keys.some((key) => driven.has(key))) return false;
    for (const key of keys) driven.add(key);
    return true;
  });
}

function chosen(animations: GltfAnimation[], clip: string): GltfAnimation[] {
  if (clip === '') return compatible(animations);
  const found = animations.find(({ name }) => name === clip) ?? (/^\d+$/.test(clip) && animations[Number(clip)]);
  if (found) return [found];
  const names = animations.map(({ name }, index) => name || String(index));
  const remedy = names.length > 0 ? suggest(clip, names) : 'It has none at all, so leave "clip" empty.';
  throw new MeshFault(`it has no animation ${quote(clip)}. ${remedy}`);
}

async function keyTimes(read: ReadAccessor, accessor: number): Promise<Float64Array> {
  const times = await read(accessor, 'SCALAR');
  if (times.length > 0 && times.every((time, key) => Number.isFinite(time) && !(time < times[key - 1]))) return times;
  throw new MeshFault(`the key times in accessor ${accessor} are missing, not finite or out of order. ${EXPORT_AGAIN}`);
}

/** A track that never changes is cut to one key, so that what it drives counts as still. */
function trimmed(track: Track & { values: Float64Array }): Track {
  const { values, interpolation } = track;
  const [stride, first] = interpolation === 'CUBICSPLINE' ? [12, 4] : [4, 0];
  const isValue = (at: number): boolean => at % stride >= first && at % stride < first + 4;
  const isStill = values.every((value, at) => value === (isValue(at) ? values[first + (at % 4)] : 0));
  return isStill ? { ...track, times: [track.times[0]], values: values.slice(0, stride) } : track;
}

async function readTracks(
  document: GltfDocument,
  read: ReadAccessor,
  samplers: GltfAnimation['samplers'],
  channel: ReturnType<typeof geometric>[number],
): Promise<Track[]> {
  const { input, output, interpolation } = entry(samplers, channel.sampler, 'animation sampler');
  const { path } = channel;
  const { mesh } = entry(document.nodes, channel.node, 'node');
  const primitives = mesh === undefined ? [] : entry(document.meshes, mesh, 'mesh').primitives;
  const count = path === 'weights' ? primitives.reduce((most, { targets }) => Math.max(most, targets.length), 0) : 1;
  if (count === 0) return [];
  const times = await keyTimes(read, input);
  const rows = times.length * (interpolation === 'CUBICSPLINE' ? 3 : 1);
  const numbers = await read(output, PATHS[path], { known: rows * count, fractions: true });
  if (!numbers.every(Number.isFinite))
    throw new MeshFault(`accessor ${output} has a key that is not finite. ${EXPORT_AGAIN}`);
  const width = numbers.length / rows / count;
  return Array.from({ length: count }, (_, index) => {
    const values = new Float64Array(4 * rows);
    for (let row = 0; row < rows; row++) {
      const value = numbers.subarray((row * count + index) * width, (row * count + index + 1) * width);
      const length = path === 'rotation' && interpolation !== 'CUBICSPLINE' ? Math.hypot(...value) || 1 : 1;
      values.set(
        value.map((part) => part / length),
        4 * row,
      );
    }
    return trimmed({ times, values, interpolation, isRotation: path === 'rotation' });
  });
}

async function readAll(
  document: GltfDocument,
  read: ReadAccessor,
  animations: GltfAnimation[],
  playing: GltfAnimation[],
) {
  const channels = new Map<string, Track[]>();
  const clips: Clip[] = [];
  for (const [index, animation] of animations.entries()) {
    const clip = {
      name: animation.name || String(index),
      start: Infinity,
      end: -Infinity,
      playing: playing.includes(animation),
    };
    for (const channel of geometric(animation)) {
      const times = await keyTimes(read, entry(animation.samplers, channel.sampler, 'animation sampler').input);
      clip.start = Math.min(clip.start, times[0]);
      clip.end = Math.max(clip.end, times[times.length - 1]);
      if (clip.playing)
        channels.set(
          channelKey(channel.node, channel.path),
          await readTracks(document, read, animation.samplers, channel),
        );
    }
    if (clip.start <= clip.end) clips.push(clip);
  }
  return { clips, channels };
}

/** Every clip that moves geometry, and the channels of those that `clip` picks. */
export async function readClips(
  document: GltfDocument,
  read: ReadAccessor,
  clip: string,
): Promise<{ clips: Clip[]; channels: Channels }> {
  if (clip === 'none') return { clips: [], channels: new Map() };
  try {
    const animations = animationsOf(document);
    return await readAll(document, read, animations, chosen(animations, clip));
  } catch (error) {
    if (!(error instanceof MeshFault)) throw error;
    throw new MeshFault(`${error.message} To leave its animation out, set "clip" to "none".`);
  }
}
