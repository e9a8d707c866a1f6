import type { Bounds } from './attributes.ts';
import { boundsOf, floats, type Geometry, splitComponents, vectorNamed } from './attributes.ts';
import { interleave } from './bytes.ts';
import type { Numbers } from './items.ts';
import { distinct, identifier } from './names.ts';

export const FLOAT = 5126;
const UNSIGNED_INT = 5125;
const VERTEX_BUFFER = 34962;
const INDEX_BUFFER = 34963;
const POINTS = 0;
const TRIANGLES = 4;

/** A frame's buffer holds the triangles' corners, then each attribute's floats, all packed tight. */
export interface Layout extends Bounds {
  readonly count: number;
  /** 0 for points. */
  readonly corners: number;
  /** Each one's name and number of components. */
  readonly attributes: readonly (readonly [string, number])[];
}

export const byteLengthOf = ({ count, corners, attributes }: Layout): number =>
  4 * attributes.reduce((words, [, width]) => words + width * count, corners);

/** glTF allows neither 32-bit integers at vertices nor values that are not finite. */
function finiteFloats(plane: Numbers): Float32Array {
  const values = floats(plane);
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return Number.isFinite(sum) ? values : values.map((value) => (Number.isFinite(value) ? value : 0));
}

/** glTF requires unit length, so a normal of no length points up. */
function unitVectors([x, y, z]: readonly Float32Array[]): Float32Array[] {
  const unit = [x, y, z].map((plane) => new Float32Array(plane.length));
  const [unitX, unitY, unitZ] = unit;
  for (let index = 0; index < x.length; index++) {
    const length = Math.sqrt(x[index] * x[index] + y[index] * y[index] + z[index] * z[index]);
    unitX[index] = length > 0 ? x[index] / length : 0;
    unitY[index] = length > 0 ? y[index] / length : 1;
    unitZ[index] = length > 0 ? z[index] / length : 0;
  }
  return unit;
}

/** Gives nothing for a frame with nothing to draw, as glTF has no empty mesh. */
export function packFrame(item: Geometry): { layout: Layout; fill(buffer: Uint8Array): void } | undefined {
  const { count } = item;
  const triangles = item.kind === 'mesh' ? item.triangles : undefined;
  if (count === 0 || triangles?.length === 0) return undefined;
  const normal = vectorNamed(item, 'normal');
  const others = item.attributes
    .filter((attribute) => attribute !== normal)
    .flatMap((attribute) => (attribute.planes.length > 4 ? splitComponents(attribute) : [attribute]));
  const names = distinct(others.map(({ name }) => `_${identifier(name).toUpperCase()}`));
  const columns = [
    { name: 'POSITION', planes: item.position.map(finiteFloats) },
    ...(normal ? [{ name: 'NORMAL', planes: unitVectors(normal.planes.map(finiteFloats)) }] : []),
    ...others.map(({ planes }, index) => ({ name: names[index], planes: planes.map(finiteFloats) })),
  ];
  const attributes = columns.map(({ name, planes }) => [name, planes.length] as const);
  const layout = { count, corners: triangles?.length ?? 0, attributes, ...boundsOf(columns[0].planes) };
  const fill = ({ buffer, byteOffset, length }: Uint8Array): void => {
    const words = new Int32Array(buffer, byteOffset, length / 4);
    words.set(triangles ?? []);
    let at = layout.corners;
    for (const { planes } of columns) {
      interleave(planes, count, words.subarray(at));
      at += count * planes.length;
    }
  };
  return { layout, fill };
}

/** The lists of a glTF document that hold its data. */
export class GltfLists {
  readonly buffers: object[] = [];
  readonly bufferViews: object[] = [];
  readonly accessors: object[] = [];
  readonly meshes: object[] = [];

  /** Adds a frame whose buffer starts `start` bytes into the file at `uri`, and gives the index of its mesh. */
  addMesh(layout: Layout, uri?: string, start = 0): number {
    const { count, corners, min, max } = layout;
    const buffer = this.buffers.push({ uri, byteLength: start + byteLengthOf(layout) }) - 1;
    let byteOffset = start;
    const add = (words: number, target: number, accessor: object): number => {
      const bufferView = this.bufferViews.push({ buffer, byteOffset, byteLength: 4 * words, target }) - 1;
      byteOffset += 4 * words;
      return this.accessors.push({ bufferView, ...accessor }) - 1;
    };
    const shape = corners
      ? {
          mode: TRIANGLES,
          indices: add(corners, INDEX_BUFFER, { componentType: UNSIGNED_INT, count: corners, type: 'SCALAR' }),
        }
      : { mode: POINTS };
    const attributes = layout.attributes.map(([name, width]) => {
      const type = width === 1 ? 'SCALAR' : `VEC${width}`;
      const bounds = name === 'POSITION' && { min, max };
      return [name, add(width * count, VERTEX_BUFFER, { componentType: FLOAT, count, type, ...bounds })];
    });
    return (
      this.meshes.push({ primitives: [{ ...shape, attributes: Object.fromEntries(attributes), material: 0 }] }) - 1
    );
  }

  /** The document, whose scene is the first of `nodes`. */
  toJson(nodes: readonly object[], animations: readonly object[] = []): string {
    // With no material, a mesh is drawn as rough metal.
    const materials = this.meshes.length ? [{ pbrMetallicRoughness: { metallicFactor: 0, roughnessFactor: 0.4 } }] : [];
    const lists = Object.entries({ nodes, animations, materials, ...this }).filter(([, list]) => list.length > 0);
    const asset = { version: '2.0', generator: 'Sluice' };
    return JSON.stringify({ asset, scene: 0, scenes: [{ nodes: [0] }], ...Object.fromEntries(lists) });
  }
}
