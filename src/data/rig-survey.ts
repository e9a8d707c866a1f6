// What set-up must know of a whole clip, found from poses spread over it.
import { type Affine, determinant, IDENTITY, inverse } from './affine.ts';
import type { TriangleMesh } from './mesh.ts';
import { WELD_SHARE } from './mesh-shells.ts';
import { DisjointSets, meshBounds, weld } from './mesh-weld.ts';
import { INFLUENCE_WIDTH, isMorphed, type Rig, varies, vertexCount } from './rig.ts';
import { poseAt, skeletonAt } from './rig-pose.ts';

type Point = [number, number, number];

const POSES = { fewest: 17, most: 129, vertices: 4e6 };
/** Each query of the shape visits every rigid part, so a crowd of them is better sampled as one mesh. */
const MOST_RIGID_PARTS = 24;
/** A part may grow by this much, and shrink by as much, before its baked distance is too coarse or too narrow. */
const MOST_GROWTH = 2;
const MOST_STRAIN = 1e-4;
/** How much of the other poses is mixed into the largest, to part vertices that only touch in that one. */
const PARTING = 0.01;

/** Triangles that one joint moves without changing their shape, as they are at the clip's start. */
export interface RigidPart {
  readonly mesh: TriangleMesh;
  readonly joint: number;
  readonly jointFromMesh: Affine;
}

export interface Sweep {
  /** Of all poses together. */
  readonly min: Point;
  readonly max: Point;
  /** The most that any one pose measures along each axis. */
  readonly widest: Point;
  /** Close to the largest pose. Vertices coincide in it only if they stay together. */
  readonly typical: TriangleMesh;
}

function surveyTimes(rig: Rig): number[] {
  const count = Math.max(POSES.fewest, Math.min(POSES.most, Math.floor(POSES.vertices / vertexCount(rig))));
  return Array.from({ length: count }, (_, k) => rig.start + ((rig.end - rig.start) * k) / (count - 1));
}

export function sweepOf(rig: Rig, triangles: Uint32Array): Sweep {
  const min: Point = [Infinity, Infinity, Infinity];
  const max: Point = [-Infinity, -Infinity, -Infinity];
  const widest: Point = [0, 0, 0];
  const times = surveyTimes(rig);
  const mean = new Float64Array(3 * vertexCount(rig));
  let largest = { measure: -1, positions: mean as Float64Array };
  for (const [k, time] of times.entries()) {
    const positions = poseAt(rig, time);
    const bounds = meshBounds({ positions, triangles });
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], bounds.min[axis]);
      max[axis] = Math.max(max[axis], bounds.max[axis]);
      widest[axis] = Math.max(widest[axis], bounds.size[axis]);
    }
    // Later poses count for more, so that a swing to and fro does not cancel.
    const weight = (2 * k + 1) / times.length ** 2;
    for (let at = 0; at < mean.length; at++) mean[at] += weight * positions[at];
    const measure = Math.hypot(...bounds.size);
    if (measure > largest.measure) largest = { measure, positions };
  }
  const positions = largest.positions.map((value, at) => value + PARTING * (mean[at] - value));
  return { min, max, widest, typical: { positions, triangles } };
}

function isNearlyRigid(m: Affine): boolean {
  const scale = Math.cbrt(determinant(m));
  const product = (i: number, j: number): number => m[i] * m[j] + m[i + 1] * m[j + 1] + m[i + 2] * m[j + 2];
  const keepsAngles = [0, 4, 8].every((i) =>
    [0, 4, 8].every((j) => Math.abs(product(i, j) / scale ** 2 - Number(i === j)) < MOST_STRAIN),
  );
  return keepsAngles && scale <= MOST_GROWTH && scale >= 1 / MOST_GROWTH;
}

/** The survey's times and the keys of every scale, which may change for too short a while for the survey to see. */
function strainTimes(rig: Rig): number[] {
  const scales = rig.joints.map(({ track }) => rig.tracks[track + 2]).filter(varies);
  return [...new Set([...surveyTimes(rig), ...scales.flatMap(({ times }) => Array.from(times))])];
}

/** For each vertex, the joint that alone moves it, or NaN. */
function soleJoints(rig: Rig): Float64Array {
  const { starts, items } = rig.influences;
  return new Float64Array(vertexCount(rig)).map((_, vertex) => {
    const isSole = rig.shapes.length === 1 && starts[vertex + 1] - starts[vertex] === 1 && !isMorphed(rig, vertex);
    return isSole ? rig.bones[items[INFLUENCE_WIDTH * starts[vertex]]].joint : Number.NaN;
  });
}

/** For each triangle, a number that it shares with those that it is joined to. */
function piecesOf(mesh: TriangleMesh): Uint32Array {
  const corners = weld(mesh.positions, mesh.triangles, WELD_SHARE * Math.max(...meshBounds(mesh).size));
  const joined = new DisjointSets(mesh.positions.length / 3);
  for (const [corner, vertex] of corners.entries()) joined.join(vertex, corners[corner - (corner % 3)]);
  return new Uint32Array(corners.length / 3).map((_, triangle) => joined.find(corners[3 * triangle]));
}

/** Sorts the triangles of a sweep's typical pose into rigid parts and the rest. A connected piece is never split. */
export function splitRigid(rig: Rig, typical: TriangleMesh): { rigid: RigidPart[]; deforming: Uint32Array } {
  const { triangles } = typical;
  const pieces = piecesOf(typical);
  const joints = soleJoints(rig);
  const jointOfPiece = new Map<number, number>();
  triangles.forEach((vertex, corner) => {
    const piece = pieces[Math.floor(corner / 3)];
    const agrees = (jointOfPiece.get(piece) ?? joints[vertex]) === joints[vertex];
    jointOfPiece.set(piece, agrees ? joints[vertex] : Number.NaN);
  });
  const jointAt = (corner: number): number => jointOfPiece.get(pieces[Math.floor(corner / 3)]) as number;
  const atStart = skeletonAt(rig, rig.start);
  let bones = [...new Set(jointOfPiece.values())]
    .filter((joint) => !Number.isNaN(joint))
    .map((joint) => ({ joint, jointFromBone: inverse(atStart({ joint, jointFromBone: IDENTITY })) }));
  if (bones.length > MOST_RIGID_PARTS) bones = bones.filter(({ joint }) => joint < 0);
  for (const time of bones.length > 0 ? strainTimes(rig) : []) {
    const worldFrom = skeletonAt(rig, time);
    bones = bones.filter((bone) => isNearlyRigid(worldFrom(bone)));
  }
  const positions = poseAt(rig, rig.start);
  const rigid = bones.map(({ joint, jointFromBone }) => ({
    mesh: { positions, triangles: triangles.filter((_, corner) => jointAt(corner) === joint) },
    joint,
    jointFromMesh: jointFromBone,
  }));
  const taken = new Set(bones.map(({ joint }) => joint));
  return { rigid, deforming: triangles.filter((_, corner) => !taken.has(jointAt(corner))) };
}
