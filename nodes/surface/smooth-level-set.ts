import { LevelSetWire } from '../../src/data/fields.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { smoothed } from './smoothing.ts';

export default defineNode({
  type: 'smooth-level-set',
  label: 'Smooth Level Set',
  keywords: 'filter blur mesh',
  help: 'Takes ripples a few cells long out of a surface, and hardly shrinks it. Redistance it first.',
  equation: String.raw`\phi' = \left(1 - \tfrac14 L^2\right) \phi
    L \phi = \text{mean of the neighbours} - \phi`,
  citation: 'Taubin, A Signal Processing Approach to Fair Surface Design, 1995',
  inputs: { levelSet: socket(LevelSetWire, 'A distance near its surface.') },
  params: { passes: structural.int(4, 'More passes also remove drops of a cell or two.', { min: 0, max: 64 }) },
  outputs: { levelSet: socket(LevelSetWire, 'The smoother surface.', { unit: 'm' }) },
  build: (recorder, { levelSet, passes }) => ({ levelSet: smoothed(recorder, levelSet, passes) }),
});
