import { type LevelSet, LevelSetWire } from '../../src/data/fields.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';

/** A pass smooths and then sharpens. Together they remove the shortest waves, and amplify none. */
const SHARES = [0.5, -0.5];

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

export function smoothed(recorder: Recorder, levelSet: LevelSet, passes: number): LevelSet {
  const { cells, code } = levelSet.domain;
  let { values } = levelSet;
  for (const share of Array.from({ length: passes }, () => SHARES).flat()) {
    const args = { domain: code, given: values, share };
    values = recorder.kernel({ module: 'surface/smooth', over: cells, args, write: { phi: 'f32' } }).phi;
  }
  return { ...levelSet, values };
}
