import { IDENTITY, scaleThenShift } from '../data/affine.ts';
import type { TriangleMesh } from '../data/mesh.ts';
import type { Rig } from '../data/rig.ts';
import { InputError } from '../errors.ts';
import type { Numbered } from './find-sequence.ts';
import type { ImportedMesh } from './read-mesh.ts';

/** All frames are held on the GPU, and a component of them must fit the smallest binding that an adapter may offer. */
const MOST_POSITIONS = 32e6;
/** Splitting each quad the other way changes a third of the edges. */
const FEWEST_SHARED_EDGES = 0.5;

function edgesOf({ positions, triangles }: TriangleMesh): number[] {
  return Array.from(triangles, (from, corner) => {
    const to = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
    return Math.min(from, to) * positions.length + Math.max(from, to);
  });
}

/** What keeps a mesh from being a pose of `first`, if anything does. */
function mismatchWith(first: TriangleMesh): (mesh: TriangleMesh) => string | undefined {
  let edges: Set<number> | undefined;
  const counts = ({ positions, triangles }: TriangleMesh): string =>
    `${positions.length / 3} vertices and ${triangles.length / 3} triangles`;
  return (mesh) => {
    if (counts(mesh) !== counts(first)) return `it has ${counts(mesh)}, where the first file has ${counts(first)}`;
    if (mesh.triangles.every((vertex, corner) => vertex === first.triangles[corner])) return undefined;
    edges ??= new Set(edgesOf(first));
    const shared = edgesOf(mesh).filter((edge) => edges?.has(edge)).length / mesh.triangles.length;
    return shared < FEWEST_SHARED_EDGES ? "its vertices are not in the first file's order" : undefined;
  };
}

/** The first file is at time zero, and the others follow by their numbers, so a gap is bridged at the right pace. */
export async function readSequence(
  sequence: Numbered[],
  read: (path: string) => Promise<ImportedMesh>,
  fps: number,
): Promise<ImportedMesh> {
  const [{ path: firstPath, number: firstNumber }] = sequence;
  if (!(fps > 0 && fps < Infinity)) throw new InputError(`Mesh "${firstPath}": fps must be above 0, not ${fps}.`);
  const first = await read(firstPath);
  const vertices = first.positions.length / 3;
  if (vertices * sequence.length > MOST_POSITIONS) {
    throw new InputError(
      `Mesh "${firstPath}": its sequence has ${sequence.length} files of ${vertices} vertices, and 32 million positions are allowed. Export every second frame, or a simpler mesh.`,
    );
  }
  // Measured from a vertex, a mesh far from the origin keeps its digits in single precision.
  const anchor = Array.from(first.positions.subarray(0, 3));
  const shapeOf = ({ positions }: TriangleMesh) =>
    new Float32Array(positions.map((value, at) => value - anchor[at % 3]));
  const shapes = [shapeOf(first)];
  const mismatch = mismatchWith(first);
  for (const { path } of sequence.slice(1)) {
    const mesh = await read(path);
    const fault = mismatch(mesh);
    if (fault) {
      throw new InputError(
        `Mesh "${path}": ${fault}. A sequence's motion comes from following each vertex, so export it with the same vertices in every file: no remeshing, decimation or booleans.`,
      );
    }
    shapes.push(shapeOf(mesh));
  }
  if (shapes.length === 1) return { ...first, sequence };
  const times = sequence.map(({ number }) => (number - firstNumber) / fps);
  const starts = Array.from({ length: vertices + 1 }, (_, vertex) => vertex);
  const rig: Rig = {
    tracks: [{ times, values: times.flatMap((_, place) => [place, 0, 0, 0]), interpolation: 'LINEAR' }],
    joints: [],
    bones: [{ joint: -1, jointFromBone: scaleThenShift(1, anchor) }],
    shapes,
    influences: { starts, items: starts.slice(1).flatMap(() => [0, 1]) },
    morphs: { starts: starts.map(() => 0), items: [] },
    placement: IDENTITY,
    start: 0,
    end: times[times.length - 1],
  };
  return { ...first, rig, sequence };
}
