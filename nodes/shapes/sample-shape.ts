import { DomainWire } from '../../src/data/domain.ts';
import { fieldOf, LevelSetWire } from '../../src/data/fields.ts';
import { ColliderWire, ShapeWire } from '../../src/data/shapes.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { sampleDistance } from './shape.ts';

export default defineNode({
  type: 'sample-shape',
  label: 'Sample Shape',
  help: "A shape's distance at the cell centres.",
  inputs: { shape: socket([ShapeWire, ColliderWire], 'What to sample.'), domain: socket(DomainWire, 'Where.') },
  outputs: { levelSet: socket(LevelSetWire, 'Negative inside.', { unit: 'm' }) },
  build: (recorder, { shape, domain }) => ({
    levelSet: fieldOf('LevelSet', domain, sampleDistance(recorder, shape, domain, 'cells'), 'm'),
  }),
});
