import { interleave, joinBytes, kindOf, spacePadded } from './bytes.ts';
import { type Attribute, type Format, frameFileName, type MeshItem, type PointsItem } from './items.ts';
import { componentNames, distinct, identifier } from './names.ts';

const USUAL_COLUMNS = new Map([
  ['velocity', ['vx', 'vy', 'vz']],
  ['normal', ['nx', 'ny', 'nz']],
]);
const FACE_BYTES = 13;

function columnNames({ name, planes }: Attribute): string[] {
  // Some readers search the header for its last word without regard to lines.
  const word = identifier(name).replace(/(end)_+(header)/gi, '$1$2');
  return (planes.length === 3 && USUAL_COLUMNS.get(name)) || componentNames(word, planes.length);
}

function writeFaces(triangles: Uint32Array, faces: DataView): void {
  for (let corner = 0, at = 0; corner < triangles.length; corner += 3, at += FACE_BYTES) {
    faces.setUint8(at, 3);
    faces.setUint32(at + 1, triangles[corner], true);
    faces.setUint32(at + 5, triangles[corner + 1], true);
    faces.setUint32(at + 9, triangles[corner + 2], true);
  }
}

function encodePly(item: PointsItem | MeshItem, comment: string): Uint8Array {
  const planes = [...item.position, ...item.attributes.flatMap((attribute) => attribute.planes)];
  const names = distinct(['x', 'y', 'z', ...item.attributes.flatMap(columnNames)]);
  const faceCount = item.kind === 'mesh' ? item.triangles.length / 3 : 0;
  const elements = [
    `\nelement vertex ${item.count}`,
    ...planes.map((plane, column) => `property ${kindOf(plane)} ${names[column]}`),
    ...(item.kind === 'mesh' ? [`element face ${faceCount}`, 'property list uchar int vertex_indices'] : []),
    'end_header\n',
  ].join('\n');
  // The comment is padded so that the rows start on a word, and can be filled in place.
  const opening = spacePadded(`ply\nformat binary_little_endian 1.0\ncomment ${comment}`, 4, elements.length);
  const header = joinBytes([opening, elements]);
  const words = item.count * planes.length;
  const bytes = new Uint8Array(header.length + 4 * words + FACE_BYTES * faceCount);
  bytes.set(header);
  interleave(planes, item.count, new Int32Array(bytes.buffer, header.length, words));
  if (item.kind === 'mesh') writeFaces(item.triangles, new DataView(bytes.buffer, header.length + 4 * words));
  return bytes;
}

export const ply: Format = {
  holds: ['points', 'mesh'],
  encode(item: PointsItem | MeshItem, sequence, frame) {
    const bytes = encodePly(item, `Sluice frame ${frame}, time ${frame / sequence.fps} s`);
    return { files: [{ name: frameFileName(sequence, frame, 'ply'), bytes }] };
  },
};
