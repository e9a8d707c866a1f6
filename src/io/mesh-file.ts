import type { Rig } from '../data/rig.ts';

/** Faces that share their names. */
export interface MeshPart {
  /** Every name that picks this part. */
  names: string[];
  /** Vertex indices of the faces, one face after another. */
  corners: number[];
  /** The number of corners of each face; all are triangles when this is absent. */
  faceSizes?: number[];
}

/** What each format's parser returns. Every corner is the index of a vertex. */
export interface MeshFile {
  positions: ArrayLike<number>;
  parts: MeshPart[];
  /** Of all the vertices. `positions` is its pose at its start. */
  rig?: Rig;
  clips?: Clip[];
}

/** One of a file's animations. Its times are in seconds. */
export interface Clip {
  name: string;
  start: number;
  end: number;
  playing: boolean;
}

export interface ReadFile {
  (path: string): Promise<Uint8Array>;
  /** The names in a folder, or at least the wanted ones. Where it cannot tell, a sequence's files are found by trial. */
  list?: (folder: string, wanted: (name: string) => boolean) => Promise<string[] | undefined>;
}

/** Up to and with the last slash. */
export const folderOf = (path: string): string =>
  path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);

export const baseName = (path: string): string => path.slice(folderOf(path).length);

/** A fault in a file's content. `readMesh` turns it into an InputError that names the file. */
export class MeshFault extends Error {}

export const EXPORT_AGAIN = 'Export the mesh again.';

export function truncated(detail: string): MeshFault {
  return new MeshFault(`the file is truncated: ${detail}. Copy or export it again.`);
}

export function faultAtLine(line: number, detail: string, remedy = 'Correct that line or export the mesh again.') {
  return new MeshFault(`line ${line}: ${detail}. ${remedy}`);
}

/** Text from a file, made short and safe to print. */
export function quote(text: string): string {
  return `"${text.slice(0, 60).replace(/\p{Cc}/gu, '?')}${text.length > 60 ? '...' : ''}"`;
}

export interface ScalarType {
  bytes: number;
  read: (view: DataView, at: number, littleEndian: boolean) => number;
}

export const SCALARS = {
  int8: { bytes: 1, read: (view, at) => view.getInt8(at) },
  uint8: { bytes: 1, read: (view, at) => view.getUint8(at) },
  int16: { bytes: 2, read: (view, at, little) => view.getInt16(at, little) },
  uint16: { bytes: 2, read: (view, at, little) => view.getUint16(at, little) },
  int32: { bytes: 4, read: (view, at, little) => view.getInt32(at, little) },
  uint32: { bytes: 4, read: (view, at, little) => view.getUint32(at, little) },
  float32: { bytes: 4, read: (view, at, little) => view.getFloat32(at, little) },
  float64: { bytes: 8, read: (view, at, little) => view.getFloat64(at, little) },
} satisfies Record<string, ScalarType>;

export const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** The corners of a triangle strip's triangles, all wound like the first. Those that only join strips are left out. */
export function unrollStrip(strip: ArrayLike<number>, corners: number[]): void {
  for (let i = 0; i + 2 < strip.length; i++) {
    const [a, b, c] = [strip[i], strip[i + 1 + (i & 1)], strip[i + 2 - (i & 1)]];
    if (a !== b && b !== c && c !== a) corners.push(a, b, c);
  }
}
