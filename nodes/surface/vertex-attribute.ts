import { CellFieldWire, FaceFieldWire, NodeFieldWire } from '../../src/data/fields.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { TrianglesWire } from '../../src/data/triangles.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { withVertexAttribute } from './vertex-values.ts';

export default defineNode({
  type: 'vertex-attribute',
  label: 'Vertex Attribute',
  keywords: 'mesh velocity motion blur transfer sample',
  help: 'Gives the vertices of a mesh a velocity, or any other number or vector, from particles or a field.',
  equation: String.raw`q(x) = \frac{\sum_p w_p q_p}{\sum_p w_p}
    w_p = \max\left(0, 1 - \frac{\|x - x_p\|^2}{r^2}\right)^2`,
  inputs: {
    mesh: socket(TrianglesWire, 'The mesh.'),
    source: socket([ParticlesWire, CellFieldWire, FaceFieldWire, NodeFieldWire], 'Where the values come from.', {
      domain: null,
    }),
  },
  params: { name: structural.text('velocity', 'The attribute to set and, of particles, to read.') },
  outputs: { mesh: socket(TrianglesWire, 'With the attribute.') },
  build: (recorder, { mesh, source, name }) => ({ mesh: withVertexAttribute(recorder, mesh, source, name) }),
});
