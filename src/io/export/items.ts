// What exports hold, on the CPU. Everything is in three dimensions: a 2D scene lies in the plane z = 0.

export type Numbers = Float32Array | Uint32Array | Int32Array;
export type Triple = readonly [number, number, number];

/** Values at points, vertices or samples, as one array for each component. */
export interface Attribute {
  /** Any text. `velocity`, `normal` and `id` mean what they say. */
  readonly name: string;
  readonly planes: readonly Numbers[];
  /** It has three components that turn with the axes. */
  readonly isVector?: boolean;
  /** It is a length or a speed, and so follows the unit scale. Others stay in SI units. */
  readonly isLength?: boolean;
}

export interface PointsItem {
  readonly kind: 'points';
  /** It may be 0. Each plane has this length. */
  readonly count: number;
  readonly position: readonly [Float32Array, Float32Array, Float32Array];
  readonly attributes: readonly Attribute[];
}

export interface MeshItem extends Omit<PointsItem, 'kind'> {
  readonly kind: 'mesh';
  /** Three vertices a triangle, anticlockwise from outside. */
  readonly triangles: Uint32Array;
}

export interface GridField extends Attribute {
  /** A signed distance, negative inside. */
  readonly isLevelSet?: boolean;
}

/** Sample (i, j, k) lies at origin + spacing * (i, j, k), and x runs fastest. */
export interface GridItem {
  readonly kind: 'grid';
  readonly shape: Triple;
  readonly origin: Triple;
  readonly spacing: number;
  readonly fields: readonly GridField[];
}

/** A square matrix as its nonzero entries, counted from 0, with a right-hand side. */
export interface SystemItem {
  readonly kind: 'system';
  readonly rows: Uint32Array;
  readonly columns: Uint32Array;
  readonly values: Float32Array;
  readonly rhs: Float32Array;
  /** The unknowns in order, as runs. */
  readonly blocks: readonly { readonly name: string; readonly count: number }[];
}

export type Item = PointsItem | MeshItem | GridItem | SystemItem;

/** The scene that results should land on. `scale` and `up` mean what they do on Import Mesh, and are undone here. */
export interface Placement {
  /** Metres per unit of the file. */
  readonly scale: number;
  readonly up: 'y' | 'z';
  /** The number that frame 0 gets. */
  readonly startFrame: number;
}

/** One item through time. Frame n has the number startFrame + n, and that number over `fps` is its time in a file. */
export interface Sequence extends Placement {
  /** Starts each file's name. It is safe there, and may hold letters of any script. */
  readonly stem: string;
  readonly fps: number;
}

export interface OutputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A format keeps nothing between frames. What its index needs goes in a small JSON `note`, which checkpoints hold. */
export interface Format<Note = unknown> {
  readonly holds: readonly Item['kind'][];
  /** Set where the format's specification fixes the axis, whatever is asked for. */
  readonly up?: Placement['up'];
  /** The files of one frame, whose item is already placed. The first is the frame's main file. */
  encode(
    item: Item,
    sequence: Sequence,
    frame: number,
  ): { readonly files: readonly OutputFile[]; readonly note?: Note };
  /** The files that tie frames 0 to notes.length - 1 together. */
  index?(sequence: Sequence, notes: readonly Note[]): readonly OutputFile[];
}

export function frameFileName({ stem, startFrame }: Sequence, frame: number, extension: string): string {
  return `${stem}_${String(startFrame + frame).padStart(4, '0')}.${extension}`;
}
