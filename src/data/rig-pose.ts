// A rig's pose on the CPU, for set-up. A run poses it in kernels/animation.
import { type Affine, compose, multiply, transformed } from './affine.ts';
import { type Bone, INFLUENCE_WIDTH, MORPH_WIDTH, type Rig, type Track, vertexCount } from './rig.ts';

function slerp(from: number[], to: number[], share: number): number[] {
  const cosine = from.reduce((sum, value, k) => sum + value * to[k], 0);
  const angle = Math.acos(Math.min(Math.abs(cosine), 1));
  const [a, b] = angle < 1e-6 ? [1 - share, share] : [Math.sin((1 - share) * angle), Math.sin(share * angle)];
  return from.map((value, k) => a * value + (cosine < 0 ? -b : b) * to[k]);
}

/** A rotation is left for `compose` to normalise. */
function valueAt({ times, values, interpolation, isRotation }: Track, time: number): number[] {
  const isCubic = interpolation === 'CUBICSPLINE';
  const row = (at: number): number[] => [0, 1, 2, 3].map((k) => values[4 * at + k]);
  const keyed = (key: number): number[] => row(isCubic ? 3 * key + 1 : key);
  let key = 0;
  for (let past = times.length; past - key > 1; ) {
    const middle = (key + past) >> 1;
    if (times[middle] <= time) key = middle;
    else past = middle;
  }
  if (time <= times[0] || key === times.length - 1 || interpolation === 'STEP') return keyed(key);
  const span = times[key + 1] - times[key];
  const s = (time - times[key]) / span;
  const [from, to] = [keyed(key), keyed(key + 1)];
  if (!isCubic) return isRotation ? slerp(from, to, s) : from.map((value, k) => value + s * (to[k] - value));
  const [leaving, arriving] = [row(3 * key + 2), row(3 * key + 3)];
  return from.map(
    (value, k) =>
      value + s * s * (3 - 2 * s) * (to[k] - value) + span * s * (s - 1) * ((s - 1) * leaving[k] + s * arriving[k]),
  );
}

/** Gives where any bone is at a time of the rig's own. */
export function skeletonAt({ joints, tracks, placement }: Rig, time: number): (bone: Bone) => Affine {
  const worlds: Affine[] = [];
  const worldFrom = ({ joint, jointFromBone }: Bone): Affine => multiply(worlds[joint] ?? placement, jointFromBone);
  for (const joint of joints) {
    const [shift, turn, scale] = [0, 1, 2].map((k) => valueAt(tracks[joint.track + k], time));
    worlds.push(multiply(worldFrom(joint), compose(shift, turn, scale)));
  }
  return worldFrom;
}

/** x, y, z of each vertex, at a time of the rig's own. */
export function poseAt(rig: Rig, time: number): Float64Array {
  const { shapes, influences, morphs } = rig;
  const bones = rig.bones.map(skeletonAt(rig, time));
  const weights = rig.tracks.map((track) => (track.isRotation ? 0 : valueAt(track, time)[0]));
  const place = shapes.length > 1 ? weights[0] : 0;
  const [before, after, share] = [shapes[Math.floor(place)], shapes[Math.ceil(place)], place % 1];
  const positions = new Float64Array(3 * vertexCount(rig));
  const point = [0, 0, 0];
  for (let vertex = 0; 3 * vertex < positions.length; vertex++) {
    for (let axis = 0; axis < 3; axis++) {
      point[axis] = (1 - share) * before[3 * vertex + axis] + share * after[3 * vertex + axis];
      for (let row = morphs.starts[vertex]; row < morphs.starts[vertex + 1]; row++)
        point[axis] += weights[morphs.items[MORPH_WIDTH * row + 3]] * morphs.items[MORPH_WIDTH * row + axis];
    }
    for (let row = influences.starts[vertex]; row < influences.starts[vertex + 1]; row++) {
      const carried = transformed(bones[influences.items[INFLUENCE_WIDTH * row]], point[0], point[1], point[2]);
      const weight = influences.items[INFLUENCE_WIDTH * row + 1];
      for (let axis = 0; axis < 3; axis++) positions[3 * vertex + axis] += weight * carried[axis];
    }
  }
  return positions;
}

/** A time of the rig's own, brought back into its clip. The wait before the first key is not repeated. */
export function looped({ start, end }: Rig, time: number): number {
  return time >= 0 && time < end ? time : time - (end - start) * Math.floor((time - start) / (end - start));
}
