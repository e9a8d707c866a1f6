import { floats, splitComponents } from './attributes.ts';
import { joinBytes, utf8 } from './bytes.ts';
import { type Format, frameFileName, type GridField, type GridItem } from './items.ts';
import { distinct, printable } from './names.ts';
import { closedLevelSet } from './vdb-level-set.ts';
import { buildTree } from './vdb-tree.ts';

const FILE_VERSION = 224;
const LIBRARY_VERSION = [10, 0];
const ONLY_ACTIVE_VALUES = 2;
const UUID_LENGTH = 36;

type Metadata = Record<string, readonly [type: string, value: ArrayBufferView]>;

const sized = (value: ArrayBufferView): Uint8Array => joinBytes([Uint32Array.of(value.byteLength), value]);
const string = (text: string): Uint8Array => sized(utf8(text));
const int64s = (...values: number[]): BigInt64Array => BigInt64Array.from(values, BigInt);
const sizeOf = (parts: readonly ArrayBufferView[]): number => parts.reduce((sum, part) => sum + part.byteLength, 0);

function encodeMetadata(metadata: Metadata): Uint8Array {
  const entries = Object.entries(metadata).map(([name, [type, value]]) => [string(name), string(type), sized(value)]);
  return joinBytes([Uint32Array.of(entries.length), ...entries.flat()]);
}

function encodeTransform({ origin, spacing }: GridItem): Uint8Array {
  const scales = [spacing, spacing, 1 / spacing, 1 / spacing ** 2, 0.5 / spacing].flatMap((each) => [each, each, each]);
  return joinBytes([string('UniformScaleTranslateMap'), Float64Array.of(...origin, ...scales)]);
}

function classOf({ planes, isLevelSet }: GridField): string {
  if (planes.length === 3) return 'unknown';
  return isLevelSet ? 'level set' : 'fog volume';
}

/** The parts of a grid that starts `start` bytes into its file. */
function encodeGrid(field: GridField, grid: GridItem, start: number): ArrayBufferView[] {
  const planes = field.planes.map(floats);
  const gridClass = classOf(field);
  const tree = buildTree(
    gridClass === 'level set'
      ? closedLevelSet(planes[0], grid)
      : { planes, shape: grid.shape, first: [0, 0, 0], background: 0 },
  );
  const metadata = encodeMetadata({
    class: ['string', utf8(gridClass)],
    file_bbox_max: ['vec3i', tree.max],
    file_bbox_min: ['vec3i', tree.min],
    file_compression: ['string', utf8('active values')],
    file_voxel_count: ['int64', int64s(tree.activeCount)],
    is_local_space: ['bool', Uint8Array.of(0)],
    name: ['string', utf8(field.name)],
    ...(planes.length === 3 && {
      vector_type: ['string', utf8(field.isVector ? 'contravariant relative' : 'invariant')],
    }),
  });
  const type = `Tree_${planes.length === 3 ? 'vec3s' : 'float'}_5_4_3`;
  const noParent = string('');
  const descriptor = [string(field.name), string(type), noParent];
  const head = [Uint32Array.of(ONLY_ACTIVE_VALUES), metadata, encodeTransform(grid), ...tree.topology];
  const headAt = start + sizeOf(descriptor) + 3 * 8;
  const leavesAt = headAt + sizeOf(head);
  return [...descriptor, int64s(headAt, leavesAt, leavesAt + sizeOf(tree.leaves)), ...head, ...tree.leaves];
}

/** Readers tell files apart by their UUID. A hash of the contents does that, and is the same in every run. */
function uuidOf(bytes: Uint8Array): string {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
  const lanes = Int32Array.of(1, 2, 3, bytes.length);
  for (let index = 0; index < words.length; index++) {
    const mixed = Math.imul(lanes[index & 3] ^ words[index], 0x9e3779b1);
    lanes[index & 3] = mixed ^ (mixed >>> 15);
  }
  const hex = Array.from(lanes, (lane) => (lane >>> 0).toString(16).padStart(8, '0')).join('');
  return hex.replace(/(.{8})(.{4}).(.{3}).(.{3})(.{12})/, '$1-$2-8$3-8$4-$5');
}

export const vdb: Format = {
  holds: ['grid'],
  encode(grid: GridItem, sequence, frame) {
    const fields = grid.fields.flatMap((field) =>
      [1, 3].includes(field.planes.length) ? field : splitComponents(field),
    );
    // A name that ends in [n] asks a reader for the nth grid of that name.
    const names = distinct(fields.map(({ name }) => printable(name).replace(/[[\]]/g, '_')));
    const hasOffsets = Uint8Array.of(1);
    const opening = joinBytes([' BDV\0\0\0\0', Uint32Array.of(FILE_VERSION, ...LIBRARY_VERSION), hasOffsets]);
    const metadata = encodeMetadata({
      creator: ['string', utf8('Sluice')],
      frame: ['int32', Int32Array.of(sequence.startFrame + frame)],
      time: ['double', Float64Array.of((sequence.startFrame + frame) / sequence.fps)],
    });
    let parts: ArrayBufferView[] = [opening, new Uint8Array(UUID_LENGTH), metadata, Uint32Array.of(fields.length)];
    fields.forEach((field, index) => {
      parts = parts.concat(encodeGrid({ ...field, name: names[index] }, grid, sizeOf(parts)));
    });
    const bytes = joinBytes(parts);
    bytes.set(utf8(uuidOf(bytes)), opening.length);
    return { files: [{ name: frameFileName(sequence, frame, 'vdb'), bytes }] };
  },
};
