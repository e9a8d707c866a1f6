// One brick, written in each format.

import { CUBE_POINTS, CUBE_QUADS, cornersOf, meshOf } from './shapes.ts';

export const POINTS = CUBE_POINTS.map(([x, y, z]) => [1.5 * x, 2 * y, 3 * z - 0.25]);
export const BRICK = cornersOf(meshOf(POINTS, CUBE_QUADS));

export const objOf = (points, faces) =>
  [...points.map((p) => `v ${p.join(' ')}\n`), ...faces.map((f) => `f ${f.map((i) => i + 1).join(' ')}\n`)].join('');
export const facet = (corners) =>
  `facet normal 0 0 0\nouter loop\n${corners.map((p) => `vertex ${p.join(' ')}\n`).join('')}endloop\nendfacet\n`;
export const plyHeader = (format) =>
  `ply\nformat ${format} 1.0\ncomment no end_header here\nelement vertex 8\nproperty double x\nproperty float y\n` +
  'property float z\nproperty uchar red\nelement face 6\nproperty list uchar int vertex_indices\nend_header\n';

export const OBJ = objOf(POINTS, CUBE_QUADS);
export const STL = `solid my brick\n${BRICK.map(facet).join('')}endsolid\n`;
export const PLY = `${plyHeader('ascii')}${[...POINTS.map((p) => [...p, 9]), ...CUBE_QUADS.map((q) => [4, ...q])].map((row) => `${row.join(' ')}\n`).join('')}`;

export function binaryStl(count = 12) {
  const bytes = Buffer.alloc(84 + 50 * 12);
  bytes.write('solid but binary');
  bytes.writeUInt32LE(count, 80);
  for (const [t, corners] of BRICK.entries()) {
    for (const [k, x] of corners.flat().entries()) bytes.writeFloatLE(x, 96 + 50 * t + 4 * k);
  }
  return bytes;
}

export function binaryPly(endian, editHeader = (text) => text) {
  const body = new DataView(new ArrayBuffer(17 * 14));
  const little = endian === 'little';
  POINTS.forEach(([x, y, z], row) => {
    body.setFloat64(17 * row, x, little);
    body.setFloat32(17 * row + 8, y, little);
    body.setFloat32(17 * row + 12, z, little);
  });
  CUBE_QUADS.forEach((quad, face) => {
    body.setUint8(17 * (8 + face), 4);
    for (let k = 0; k < 4; k++) body.setInt32(17 * (8 + face) + 1 + 4 * k, quad[k], little);
  });
  return Buffer.concat([Buffer.from(editHeader(plyHeader(`binary_${endian}_endian`))), Buffer.from(body.buffer)]);
}
