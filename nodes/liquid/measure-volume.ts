import { own } from '../../src/data/code.ts';
import { LevelSetWire } from '../../src/data/fields.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { sampleDistance } from '../shapes/shape.ts';

export default defineNode({
  type: 'measure-volume',
  label: 'Measure Volume',
  help: 'The volume inside a level set and outside solids. In 2D, per metre of depth.',
  equation: String.raw`V = \Delta x^d \sum_c H(-\phi_c) \, H(\phi_c^\text{solid})
    H(s) = \text{clamp}(1/2 + s / \Delta x, 0, 1)`,
  inputs: { levelSet: socket(LevelSetWire, 'Redistanced.'), collider: optional(ColliderWire, 'Solids to leave out.') },
  outputs: { volume: socket(NumberWire, 'The volume.', { unit: 'm^3' }) },
  build(recorder, { levelSet, collider }) {
    const { domain } = levelSet;
    const args = {
      liquid: own(levelSet.values),
      solid: collider && own(sampleDistance(recorder, collider, domain, 'cells')),
      dx: domain.dx,
    };
    const { volume } = recorder.kernel({
      module: 'liquid/volume',
      entry: 'measure',
      over: domain.cells,
      args,
      reduce: { volume: ['f32', 'sum'] },
    });
    return { volume: numberOf(volume, 'm^3') };
  },
});
