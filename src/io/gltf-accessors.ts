import { type GLTF, MathUtils } from '@gltf-transform/core';
import { entry, type GltfDocument } from './gltf-document.ts';
import { EXPORT_AGAIN, MeshFault, quote, SCALARS, type ScalarType, truncated, viewOf } from './mesh-file.ts';

/** Reads a file named relative to the glTF file. */
export type ReadSideCar = (relativePath: string) => Promise<Uint8Array>;

const COMPONENTS: Record<number, ScalarType | undefined> = {
  5120: SCALARS.int8,
  5121: SCALARS.uint8,
  5122: SCALARS.int16,
  5123: SCALARS.uint16,
  5125: SCALARS.uint32,
  5126: SCALARS.float32,
};

const WIDTHS = { SCALAR: 1, VEC3: 3, VEC4: 4, MAT4: 16 };

/**
 * `known` is a count that other data vouches for: an accessor of that many may be all zeros. Scalars are indices, and
 * never normalized, unless they are `fractions`.
 */
export type ReadAccessor = (
  index: number,
  type: keyof typeof WIDTHS,
  options?: { known?: number; fractions?: boolean },
) => Promise<Float64Array>;

function decodeDataUri(uri: string): Uint8Array {
  const comma = uri.indexOf(',');
  const broken = new MeshFault(`an embedded buffer is not valid base64. ${EXPORT_AGAIN}`);
  if (!/;base64$/i.test(uri.slice(0, comma))) throw broken;
  let text: string;
  try {
    text = atob(uri.slice(comma + 1));
  } catch {
    throw broken;
  }
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
}

function relativePath(uri: string): string {
  let path = uri;
  try {
    path = decodeURIComponent(uri);
  } catch {
    // Exporters that do not escape names leave a bare % in them.
  }
  path = path.replaceAll('\\', '/');
  // URL parsers drop leading spaces and control characters, which could hide a scheme from this test.
  if (/^\s*([a-z][a-z\d+.-]*:|\/|$)|\p{Cc}/iu.test(path)) {
    throw new MeshFault(
      `its buffer ${quote(uri)} is not a relative path, and nothing else is fetched. ` +
        'Put the buffer beside the file and refer to it by name, or export a GLB.',
    );
  }
  return path;
}

/** Returns a reader of accessors that loads only the buffers they use, and checks every range before it allocates. */
export function accessorReader(
  document: GltfDocument,
  binary: Uint8Array | undefined,
  readSideCar: ReadSideCar,
): ReadAccessor {
  const buffers = new Map<number, Uint8Array>();

  async function loadBuffer(index: number): Promise<Uint8Array> {
    const { uri } = entry(document.buffers, index, 'buffer');
    if (uri !== undefined) return /^data:/i.test(uri) ? decodeDataUri(uri) : readSideCar(relativePath(uri));
    if (binary && index === 0) return binary;
    throw new MeshFault(`buffer ${index} has no data. Export the mesh again, without compression.`);
  }

  async function readRun(
    run: { bufferView: number; byteOffset: number; componentType: number; count: number },
    width: number,
  ): Promise<Float64Array> {
    const { buffer, byteOffset, byteLength, byteStride } = entry(document.bufferViews, run.bufferView, 'buffer view');
    const type = COMPONENTS[run.componentType];
    if (!type) throw new MeshFault(`${run.componentType} is not a glTF component type. ${EXPORT_AGAIN}`);
    const bytes = buffers.get(buffer) ?? (await loadBuffer(buffer));
    buffers.set(buffer, bytes);
    if (byteOffset + byteLength > bytes.length) {
      const { uri } = document.buffers[buffer];
      const label = uri && !/^data:/i.test(uri) ? quote(uri) : buffer;
      throw truncated(`buffer ${label} has ${bytes.length} bytes of the ${byteOffset + byteLength} needed`);
    }
    const size = width * type.bytes;
    const stride = byteStride || size;
    if (stride < size || run.byteOffset + (run.count - 1) * stride + size > byteLength) {
      throw new MeshFault(`${run.count} values do not fit in buffer view ${run.bufferView}. ${EXPORT_AGAIN}`);
    }
    const view = viewOf(bytes);
    const values = new Float64Array(run.count * width);
    for (let item = 0, at = byteOffset + run.byteOffset; item < run.count; item++, at += stride) {
      for (let k = 0; k < width; k++) values[item * width + k] = type.read(view, at + k * type.bytes, true);
    }
    return values;
  }

  return async (index, type, { known, fractions } = {}) => {
    const accessor = entry(document.accessors, index, 'accessor');
    const { bufferView, sparse, componentType, count } = accessor;
    const fault = (detail: string) => new MeshFault(`accessor ${index} ${detail}. ${EXPORT_AGAIN}`);
    if (accessor.type !== type) throw fault(`holds ${quote(accessor.type)} where ${type} is needed`);
    if (known !== undefined && count !== known) throw fault(`holds ${count} values where ${known} are needed`);
    const width = WIDTHS[type];
    const patch = sparse && {
      items: await readRun({ ...sparse.indices, count: sparse.count }, 1),
      values: await readRun({ ...sparse.values, componentType, count: sparse.count }, width),
    };
    // With no buffer view the values start as zeros, and only the sparse ones vouch for the count.
    if (bufferView === undefined && known === undefined && (!patch || count > 1024 + 16 * patch.items.length)) {
      throw new MeshFault(`accessor ${index} has no data. Export the mesh again, with Draco and meshopt turned off.`);
    }
    const values =
      bufferView === undefined ? new Float64Array(count * width) : await readRun({ ...accessor, bufferView }, width);
    patch?.items.forEach((item, at) => {
      if (!(Number.isInteger(item) && item >= 0 && item < count)) throw fault('has a sparse index out of range');
      values.set(patch.values.subarray(at * width, (at + 1) * width), item * width);
    });
    if (!accessor.normalized || (type === 'SCALAR' && !fractions)) return values;
    if (COMPONENTS[componentType] === SCALARS.uint32) throw fault('cannot be normalized');
    return values.map((value) => MathUtils.decodeNormalizedInt(value, componentType as GLTF.AccessorComponentType));
  };
}
