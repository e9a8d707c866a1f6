import { ShapeWire } from '../../src/data/shapes.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { combine, shapeOutput } from './shape.ts';

export default defineNode({
  type: 'boolean',
  label: 'Boolean',
  keywords: 'union merge subtract intersect csg',
  help: 'Joins two shapes, keeps what they share, or cuts b out of a.',
  equation: String.raw`\text{union: } \min(\phi_a, \phi_b)
    \text{intersect: } \max(\phi_a, \phi_b)
    \text{subtract: } \max(\phi_a, -\phi_b)`,
  inputs: { a: socket(ShapeWire, 'The first shape.'), b: socket(ShapeWire, 'The second shape.') },
  params: { operation: structural.choice(['union', 'intersect', 'subtract'], 'What to keep.') },
  outputs: shapeOutput,
  build: (_, { a, b, operation }) => ({ shape: { ...a, code: combine(a.code, b.code, operation) } }),
});
