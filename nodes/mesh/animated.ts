import type { Recorder } from '../../src/eval/record/recorder.ts';

/** The code for meshes that move. It loads when one is first met, to keep it out of the editor's first load. */
export function animation({ host }: Recorder): typeof import('../animation/index.ts') {
  return host.task('animation code', () => import('../animation/index.ts'));
}
