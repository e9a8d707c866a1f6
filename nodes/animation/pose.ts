// Records a rig's pose at a time. Nothing is carried from step to step, so any time can be asked for.
import { multiply } from '../../src/data/affine.ts';
import { own, uint } from '../../src/data/code.ts';
import { componentsOf, type Data, type ElementType, rows, scalarOf } from '../../src/data/data.ts';
import { type Bone, INTERPOLATIONS, type Joint, type Motion, type Rig, vertexCount } from '../../src/data/rig.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';

/** The interpolation that kernels/animation/tracks.wesl gives a LINEAR rotation. */
const SPHERICAL = 3;

/** Uploads the rows that `pieces` hold one after another. They are laid out once for a key, and uploaded once a trace. */
export function table(
  recorder: Recorder,
  key: string,
  type: ElementType,
  pieces: () => readonly ArrayLike<number>[],
): Data {
  const width = componentsOf(type);
  const planes = recorder.host.task(key, () => {
    const all = pieces();
    const count = Math.max(1, all.reduce((sum, { length }) => sum + length, 0) / width);
    const words = scalarOf(type) === 'u32' ? new Uint32Array(width * count) : new Float32Array(width * count);
    let row = 0;
    for (const piece of all)
      for (let at = 0; at < piece.length; row++) for (let k = 0; k < width; k++) words[k * count + row] = piece[at++];
    return words;
  });
  return recorder.shared(key, [], () => recorder.upload(type, rows(planes.length / width), planes));
}

function describeTracks({ tracks }: Rig): number[][] {
  let [time, value] = [0, 0];
  return tracks.map(({ times, values, interpolation, isRotation }) => {
    const kind = isRotation && interpolation === 'LINEAR' ? SPHERICAL : INTERPOLATIONS.indexOf(interpolation);
    const row = [time, times.length, value, kind];
    time += times.length;
    value += values.length / 4;
    return row;
  });
}

const timingOf = ({ key, speed, offset, loops }: Motion): string => JSON.stringify([key, speed, offset, loops]);

function tracksAt(recorder: Recorder, motion: Motion, time: Data): { values: Data; rates: Data } {
  const { key, rig, speed, offset, loops } = motion;
  return recorder.shared(`${timingOf(motion)} tracks`, [time], () => {
    const tracks = table(recorder, `${key} tracks`, 'vec4f', () => describeTracks(rig));
    const times = table(recorder, `${key} times`, 'f32', () => rig.tracks.map((track) => track.times));
    const values = table(recorder, `${key} values`, 'vec4f', () => rig.tracks.map((track) => track.values));
    const { value, rate } = recorder.kernel({
      module: 'animation/tracks',
      over: tracks.set,
      args: { track: own(tracks), times, values, time, speed, offset, loops, start: rig.start, end: rig.end },
      write: { value: 'vec4f', rate: 'vec4f' },
    });
    return { values: value, rates: rate };
  });
}

/** The map of each of some bones, with its rate: see kernels/animation/moving.wesl. `key` names the bones. */
export function bonesAt(recorder: Recorder, motion: Motion, time: Data, key: string, bones: readonly Bone[]): Data {
  const { placement, joints } = motion.rig;
  const links = (name: string, list: readonly (Bone & Partial<Joint>)[]): Data =>
    table(recorder, name, 'array<f32, 14>', () =>
      list.map(({ joint, jointFromBone, track = 0 }) => {
        const map = joint < 0 ? multiply(placement, jointFromBone) : jointFromBone;
        return [...map.filter((_, at) => at % 4 < 3), joint, track];
      }),
    );
  const bone = links(key, bones);
  return recorder.kernel({
    module: 'animation/bones',
    over: bone.set,
    args: { bone: own(bone), joints: links(`${motion.key} joints`, joints), ...tracksAt(recorder, motion, time) },
    write: { pose: 'array<f32, 24>' },
  }).pose;
}

/** The position and the velocity of each vertex, with three components in either dimension. */
export function verticesAt(recorder: Recorder, motion: Motion, time: Data): { position: Data; velocity: Data } {
  const { key, rig } = motion;
  const { shapes, influences, morphs } = rig;
  const stored = (name: string, type: ElementType, ...pieces: ArrayLike<number>[]): Data =>
    table(recorder, `${key} ${name}`, type, () => pieces);
  return recorder.shared(`${timingOf(motion)} vertices`, [time], () =>
    recorder.kernel({
      module: 'animation/vertices',
      over: rows(vertexCount(rig)),
      args: {
        ...((shapes.length > 1 || morphs.items.length > 0) && tracksAt(recorder, motion, time)),
        ...(shapes.length > 1 && { shape_count: shapes.length, vertex_count: uint(vertexCount(rig)) }),
        ...(morphs.items.length > 0 && {
          morphs: stored('morphs', 'vec4f', morphs.items),
          morph_starts: stored('morph starts', 'u32', morphs.starts),
        }),
        shapes: stored('shapes', 'vec3f', ...shapes),
        influences: stored('influences', 'vec2f', influences.items),
        influence_starts: stored('influence starts', 'u32', influences.starts),
        bones: bonesAt(recorder, motion, time, `${key} bones`, rig.bones),
      },
      write: { position: 'vec3f', velocity: 'vec3f' },
    }),
  );
}

/** The corners of a moving mesh's triangles as they are now, for the renderer. */
export function facetsNow(recorder: Recorder, motion: Motion, triangles: Uint32Array, colour: number): Data {
  const vertex = table(recorder, `${motion.key} corners`, 'u32', () => [triangles]);
  return recorder.kernel({
    module: 'animation/vertices',
    entry: 'facet',
    over: vertex.set,
    args: { vertex: own(vertex), positions: verticesAt(recorder, motion, recorder.clock.time).position, colour },
    write: { result: 'vec4f' },
  }).result;
}
