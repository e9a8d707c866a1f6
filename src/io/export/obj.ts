import { type Geometry, vectorNamed } from './attributes.ts';
import { type Format, frameFileName, type Numbers } from './items.ts';
import { printable } from './names.ts';
import { TextWriter } from './text-writer.ts';

function writeVectors(file: TextWriter, opening: string, [x, y, z]: readonly Numbers[]): void {
  for (let index = 0; index < x.length; index++) {
    file.text(opening).float(x[index]).text(' ').float(y[index]).text(' ').float(z[index]).text('\n');
  }
}

function writeFaces(file: TextWriter, triangles: Uint32Array, hasNormals: boolean): void {
  for (let corner = 0; corner < triangles.length; corner++) {
    file.text(corner % 3 === 0 ? 'f ' : ' ').integer(triangles[corner] + 1);
    if (hasNormals) file.text('//').integer(triangles[corner] + 1);
    if (corner % 3 === 2) file.text('\n');
  }
}

export const obj: Format = {
  holds: ['points', 'mesh'],
  encode(item: Geometry, sequence, frame) {
    const file = new TextWriter();
    const normals = vectorNamed(item, 'normal');
    file.text(`# Sluice frame ${frame}, time ${frame / sequence.fps} s\n`);
    file.text(`o ${printable(sequence.stem).replace(/[\s#\\]/g, '_')}\n`);
    writeVectors(file, 'v ', item.position);
    if (normals) writeVectors(file, 'vn ', normals.planes);
    if (item.kind === 'mesh') writeFaces(file, item.triangles, normals !== undefined);
    return { files: [{ name: frameFileName(sequence, frame, 'obj'), bytes: file.bytes }] };
  },
};
