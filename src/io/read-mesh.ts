import type { TriangleMesh } from '../data/mesh.ts';
import type { Rig } from '../data/rig.ts';
import { InputError, suggest } from '../errors.ts';
import { findSequence, type Numbered } from './find-sequence.ts';
import {
  type Clip,
  EXPORT_AGAIN,
  folderOf,
  MeshFault,
  type MeshFile,
  type MeshPart,
  type ReadFile,
} from './mesh-file.ts';
import { textStart } from './text.ts';

export interface ReadMeshOptions {
  /** The names to keep; everything when absent or empty. */
  objects?: string[];
  /** Multiplies every coordinate: 0.001 for a file in millimetres. */
  scale?: number;
  /** The axis that points up in the file. The result is always Y-up. */
  up?: 'y' | 'z';
  /** The name or number of a glTF animation, or "none". Empty plays the first, and all that do not clash with it. */
  clip?: string;
  /** Of a sequence's numbers. */
  fps?: number;
}

/** The positions of an animated mesh are those of its first key. */
export interface ImportedMesh extends TriangleMesh {
  /** Every name in the file that can be picked. */
  objects: string[];
  /** Only if some of what was picked moves. */
  rig?: Rig;
  clips?: Clip[];
  sequence?: Numbered[];
}

/** Parsers load on demand, to keep them out of the editor's first load. */
async function parse(path: string, bytes: Uint8Array, readFile: ReadFile, clip?: string): Promise<MeshFile> {
  if (bytes.length === 0) throw new MeshFault('the file is empty. Copy or export it again.');
  const start = textStart(bytes);
  if (start.startsWith('version https://git-lfs')) {
    throw new MeshFault('it is a Git LFS pointer, not the mesh. Run "git lfs pull".');
  }
  const extension = /\.(\w+)$/.exec(path)?.[1].toLowerCase();
  // A binary STL may start with anything, so its extension outranks the other formats' first words.
  if (extension === 'stl') return (await import('./read-stl.ts')).parseStl(bytes);
  if (/^ply\s/i.test(start)) return (await import('./read-ply.ts')).parsePly(bytes);
  if (start.startsWith('glTF') || extension === 'gltf' || extension === 'glb') {
    const { parseGltf } = await import('./read-gltf.ts');
    return parseGltf(bytes, (relative) => readFile(folderOf(path) + relative), clip);
  }
  if (extension === 'obj') return (await import('./read-obj.ts')).parseObj(bytes);
  if (extension === 'ply') throw new MeshFault('it does not start with "ply". Check its format and extension.');
  throw new MeshFault('its format is not one that can be read. Export it as .obj, .stl, .ply, .gltf or .glb.');
}

function pick(parts: MeshPart[], known: string[], wanted: string[]): MeshPart[] {
  for (const name of wanted) {
    if (!known.includes(name)) throw new MeshFault(`it has no object named "${name}". ${suggest(name, known)}`);
  }
  return wanted.length === 0 ? parts : parts.filter(({ names }) => names.some((name) => wanted.includes(name)));
}

async function triangulateParts(positions: ArrayLike<number>, parts: MeshPart[]): Promise<Uint32Array> {
  const { triangulate } = await import('./triangulate.ts');
  const triangles: number[] = [];
  for (const { corners, faceSizes } of parts) {
    for (let face = 0, at = 0; at < corners.length; face++) {
      const size = faceSizes?.[face] ?? 3;
      if (size === 3) triangles.push(corners[at], corners[at + 1], corners[at + 2]);
      else triangulate(positions, corners.slice(at, at + size), triangles);
      at += size;
    }
  }
  return new Uint32Array(triangles);
}

/** Keeps the vertices in use, in the file's order, scaled and turned Y-up. */
function place(from: ArrayLike<number>, corners: Uint32Array, scale: number, up: 'y' | 'z'): TriangleMesh {
  const renumbered = new Int32Array(from.length / 3).fill(-1);
  for (const vertex of corners) renumbered[vertex] = 0;
  const positions: number[] = [];
  for (let vertex = 0; vertex < renumbered.length; vertex++) {
    if (renumbered[vertex] < 0) continue;
    const x = from[3 * vertex] * scale;
    const y = from[3 * vertex + 1] * scale;
    const z = from[3 * vertex + 2] * scale;
    if (!Number.isFinite(Math.fround(Math.max(Math.abs(x), Math.abs(y), Math.abs(z))))) {
      throw new MeshFault(`vertex ${vertex + 1} is not finite in single precision (${x}, ${y}, ${z}). ${EXPORT_AGAIN}`);
    }
    renumbered[vertex] = positions.length / 3;
    if (up === 'z') positions.push(x, z, 0 - y);
    else positions.push(x, y, z);
  }
  return { positions: new Float64Array(positions), triangles: corners.map((vertex) => renumbered[vertex]) };
}

async function readOne(path: string, readFile: ReadFile, options: ReadMeshOptions): Promise<ImportedMesh> {
  const { objects: wanted = [], scale = 1, up = 'y', clip } = options;
  try {
    if (!(scale > 0 && scale < Infinity)) throw new MeshFault(`scale must be a number above 0, not ${scale}.`);
    if (up !== 'y' && up !== 'z') throw new MeshFault(`up must be "y" or "z", not "${up}".`);
    const file = await parse(path, await readFile(path), readFile, clip);
    const parts = file.parts.filter(({ corners }) => corners.length > 0);
    if (parts.length === 0) {
      throw new MeshFault('it has no faces: it is a point cloud, is truncated or is no mesh. Export a surface mesh.');
    }
    const objects = [...new Set(parts.flatMap(({ names }) => names))];
    const corners = await triangulateParts(file.positions, pick(parts, objects, wanted));
    const mesh = place(file.positions, corners, scale, up);
    const rig = file.rig && (await import('./gltf-rig.ts')).placedRig(file.rig, corners, scale, up);
    return { ...mesh, objects, ...(rig && { rig }), ...(file.clips?.length && { clips: file.clips }) };
  } catch (error) {
    throw error instanceof MeshFault ? new InputError(`Mesh "${path}": ${error.message}`) : error;
  }
}

/**
 * Reads an OBJ, STL, PLY, glTF or GLB file as triangles, or a sequence of them named like `wave_####.obj`. A fault in a
 * file gives an InputError; whatever `readFile` throws passes through.
 */
export async function readMesh(path: string, readFile: ReadFile, options: ReadMeshOptions = {}): Promise<ImportedMesh> {
  const sequence = await findSequence(path, readFile);
  if (!sequence) return readOne(path, readFile, options);
  const { readSequence } = await import('./read-sequence.ts');
  return readSequence(sequence, (each) => readOne(each, readFile, options), options.fps ?? 24);
}
