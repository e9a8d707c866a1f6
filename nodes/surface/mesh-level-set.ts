import { LevelSetWire } from '../../src/data/fields.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { TrianglesWire } from '../../src/data/triangles.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { marchCubes } from './march.ts';

export default defineNode({
  type: 'mesh-level-set',
  label: 'Mesh Level Set',
  keywords: 'marching cubes polygonise isosurface triangles',
  help: "A level set's surface as triangles with normals. It is closed at the domain's sides, and in 2D it is a slab one cell thick.",
  equation: String.raw`\max(\phi - \text{grow}, -\phi_\text{solid}) = 0`,
  citation: 'Lorensen and Cline, Marching Cubes, 1987',
  inputs: {
    levelSet: socket(LevelSetWire, 'Negative inside.'),
    collider: optional(ColliderWire, 'Solids to cut out of it.'),
  },
  params: { grow: live.number(0, 'Moves the surface outwards, within the band of the level set.', { unit: 'm' }) },
  outputs: { mesh: socket(TrianglesWire, 'Every edge has two triangles.') },
  build: (recorder, { levelSet, collider, grow }) => ({ mesh: marchCubes(recorder, levelSet, collider, grow.value) }),
});
