import { interleave, joinBytes, kindOf, spacePadded, utf8 } from './bytes.ts';
import {
  type Attribute,
  type Format,
  frameFileName,
  type GridItem,
  type Item,
  type Numbers,
  type SystemItem,
} from './items.ts';
import { distinct, printable } from './names.ts';

type Note = Pick<GridItem, 'shape' | 'origin' | 'spacing'> & { readonly fields: readonly string[] };

const MAGIC = joinBytes([Uint8Array.of(0x93), 'NUMPY']);
const TYPES = { float: "'<f4'", uint: "'<u4'", int: "'<i4'" };

const typeOf = (plane: Numbers): string => TYPES[kindOf(plane)];
const tuple = (numbers: readonly number[]): string => `(${numbers.join(', ')}${numbers.length === 1 ? ',' : ''})`;
const escaped = (letter: string): string => `\\U${letter.codePointAt(0)?.toString(16).padStart(8, '0')}`;
const pythonString = (text: string): string => `'${text.replace(/[^ -~]|['\\]/gu, escaped)}'`;
const namesOf = (attributes: readonly Attribute[]): string[] => distinct(attributes.map(({ name }) => printable(name)));

function headerOf(type: string, shape: readonly number[], firstIndexFastest: boolean): Uint8Array {
  const text = `{'descr': ${type}, 'fortran_order': ${firstIndexFastest ? 'True' : 'False'}, 'shape': ${tuple(shape)}, }`;
  // Version 2 differs only in a wider length.
  const [version, Length] = text.length < 65_000 ? [1, Uint16Array] : [2, Uint32Array];
  const padded = spacePadded(text, 64, MAGIC.length + 2 + Length.BYTES_PER_ELEMENT + 1);
  return joinBytes([MAGIC, Uint8Array.of(version, 0), Length.of(padded.length + 1), padded, '\n']);
}

function encodeRecords(attributes: readonly Attribute[], shape: readonly number[]): Uint8Array {
  const fields = namesOf(attributes).map((name, index) => {
    const { planes } = attributes[index];
    return `(${pythonString(name)}, ${typeOf(planes[0])}${planes.length > 1 ? `, ${tuple([planes.length])}` : ''})`;
  });
  const header = headerOf(`[${fields.join(', ')}]`, shape, shape.length > 1);
  const planes = attributes.flatMap((attribute) => attribute.planes);
  const count = shape.reduce((product, side) => product * side);
  const bytes = new Uint8Array(header.length + 4 * count * planes.length);
  bytes.set(header);
  interleave(planes, count, new Int32Array(bytes.buffer, header.length));
  return bytes;
}

function encodeGrid({ shape, fields }: GridItem): Uint8Array {
  if (fields.length !== 1) return encodeRecords(fields, shape);
  const { planes } = fields[0];
  const sides = planes.length > 1 ? [...shape, planes.length] : shape;
  return joinBytes([headerOf(typeOf(planes[0]), sides, true), ...planes]);
}

export const npy: Format<Note | undefined> = {
  holds: ['points', 'mesh', 'grid'],
  encode(item: Exclude<Item, SystemItem>, sequence, frame) {
    const name = frameFileName(sequence, frame, 'npy');
    if (item.kind === 'grid') {
      const { shape, origin, spacing, fields } = item;
      return { files: [{ name, bytes: encodeGrid(item) }], note: { shape, origin, spacing, fields: namesOf(fields) } };
    }
    const position = { name: 'position', planes: item.position };
    const files = [{ name, bytes: encodeRecords([position, ...item.attributes], [item.count]) }];
    if (item.kind === 'mesh') {
      const bytes = joinBytes([headerOf(TYPES.int, [item.triangles.length / 3, 3], false), item.triangles]);
      files.push({ name: frameFileName(sequence, frame, 'triangles.npy'), bytes });
    }
    return { files };
  },
  index({ stem }, notes) {
    const grid = notes.at(-1);
    return grid ? [{ name: `${stem}.grid.json`, bytes: utf8(`${JSON.stringify(grid)}\n`) }] : [];
  },
};
