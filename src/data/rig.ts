// How a mesh moves. glTF's node animation, skins and morph targets, and sequences of files, all take this one form.
import type { Affine } from './affine.ts';

export const INTERPOLATIONS = ['STEP', 'LINEAR', 'CUBICSPLINE'] as const;

/** Four numbers that change with time. Before its first key and after its last, it holds still. */
export interface Track {
  /** Increasing, in seconds. */
  readonly times: ArrayLike<number>;
  /** Four a key. A cubic key has twelve: the slope coming in, the value, and the slope going out. */
  readonly values: ArrayLike<number>;
  readonly interpolation: (typeof INTERPOLATIONS)[number];
  readonly isRotation?: boolean;
}

/** A frame that is carried by a joint, or by nothing if `joint` is -1. */
export interface Bone {
  readonly joint: number;
  readonly jointFromBone: Affine;
}

/** An animated transform within a bone, whose joint comes earlier in the list. */
export interface Joint extends Bone {
  /** The first of three tracks: translation, rotation and scale. */
  readonly track: number;
}

/** For each vertex, the rows of `items` from its start up to the next vertex's. */
export interface PerVertex {
  readonly starts: readonly number[];
  readonly items: readonly number[];
}

export const INFLUENCE_WIDTH = 2;
export const MORPH_WIDTH = 4;

export interface Rig {
  readonly tracks: readonly Track[];
  readonly joints: readonly Joint[];
  readonly bones: readonly Bone[];
  /** x, y, z of each vertex, before morphs and bones. If there are several, track 0 gives the place among them. */
  readonly shapes: readonly ArrayLike<number>[];
  /** Rows of a bone and its weight. A vertex's weights sum to 1. */
  readonly influences: PerVertex;
  /** Rows of a displacement and the track that weights it. */
  readonly morphs: PerVertex;
  /** Applied last. */
  readonly placement: Affine;
  /** The times of the first key and the last. */
  readonly start: number;
  readonly end: number;
}

/** A rig as it is played: its own time is `offset + speed * time`. */
export interface Motion {
  /** Equal for equal rigs, however they are played. */
  readonly key: string;
  readonly rig: Rig;
  readonly speed: number;
  readonly offset: number;
  readonly loops: boolean;
}

export const vertexCount = ({ shapes }: Rig): number => shapes[0].length / 3;

export const varies = ({ times }: Track): boolean => times.length > 1;

/** Whether a vertex is morphed by a track that varies. */
export function isMorphed({ morphs: { starts, items }, tracks }: Rig, vertex: number): boolean {
  for (let row = starts[vertex]; row < starts[vertex + 1]; row++)
    if (varies(tracks[items[MORPH_WIDTH * row + 3]])) return true;
  return false;
}

export function moves(rig: Rig): boolean {
  const { shapes, influences, morphs, bones, tracks } = rig;
  return (
    shapes.length > 1 ||
    influences.items.some((bone, at) => at % INFLUENCE_WIDTH === 0 && bones[bone].joint >= 0) ||
    morphs.items.some((track, at) => at % MORPH_WIDTH === 3 && varies(tracks[track]))
  );
}

/** The rig of some of the vertices, in the order given. */
export function withVertices(rig: Rig, vertices: readonly number[]): Rig {
  const picked = (from: PerVertex, width: number): PerVertex => {
    const starts = [0];
    const items: number[] = [];
    for (const vertex of vertices) {
      for (let at = width * from.starts[vertex]; at < width * from.starts[vertex + 1]; at++) items.push(from.items[at]);
      starts.push(items.length / width);
    }
    return { starts, items };
  };
  const shapes = rig.shapes.map((shape) =>
    new Float64Array(3 * vertices.length).map((_, at) => shape[3 * vertices[Math.floor(at / 3)] + (at % 3)]),
  );
  return {
    ...rig,
    shapes,
    influences: picked(rig.influences, INFLUENCE_WIDTH),
    morphs: picked(rig.morphs, MORPH_WIDTH),
  };
}
