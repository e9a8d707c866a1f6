import { MeshWire } from '../../src/data/shapes.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { readMesh } from '../../src/io/read-mesh.ts';

export default defineNode({
  type: 'import-mesh',
  label: 'Import Mesh',
  keywords: 'file geometry model',
  help: 'Reads an OBJ, STL, PLY, glTF or GLB file, and keeps its position and scale.',
  params: {
    file: structural.file('The mesh file.'),
    objects: structural.text('', 'The names of the objects to take, with commas between. Empty takes all.'),
    scale: structural.number(1, 'Metres per unit of the file: 0.001 for millimetres.', { above: 0 }),
    up: structural.choice(['y', 'z'], "The file's up axis."),
  },
  outputs: { mesh: socket(MeshWire, 'Its triangles.') },
  build({ host }, { file, objects, scale, up }) {
    if (file === '') throw new InputError('parameter "file" is empty. Name a mesh file, or bypass the node.');
    const key = JSON.stringify(['import', file, objects, scale, up]);
    const names = objects
      .split(',')
      .map((name) => name.trim())
      .filter(Boolean);
    const triangles = host.task(key, () => readMesh(file, host.readFile, { objects: names, scale, up }));
    return { mesh: { kind: 'Mesh' as const, key, triangles } };
  },
});
