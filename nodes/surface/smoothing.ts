import type { LevelSet } from '../../src/data/fields.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';

/** A pass smooths and then sharpens. Together they remove the shortest waves, and amplify none. */
const SHARES = [0.5, -0.5];

export function smoothed(recorder: Recorder, levelSet: LevelSet, passes: number): LevelSet {
  const { cells, code } = levelSet.domain;
  let { values } = levelSet;
  for (const share of Array.from({ length: passes }, () => SHARES).flat()) {
    const args = { domain: code, given: values, share };
    values = recorder.kernel({ module: 'surface/smooth', over: cells, args, write: { phi: 'f32' } }).phi;
  }
  return { ...levelSet, values };
}
