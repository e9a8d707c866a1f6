import type { Args } from '../../src/data/code.ts';
import type { FaceField } from '../../src/data/fields.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { velocityInput } from '../grid/sockets.ts';
import type { TreeStrain } from './tree-system.ts';

export const solvedVelocity = velocityInput(
  'Valid also on the faces that were solved for. It is not divergence-free.',
  { owes: ['divergence-free'], spoils: ['extrapolated'], keeps: 'velocity' },
);

/** Writes the faces that a stress reaches. `source` picks the scheme: see `apply` in kernels/octree/to_grid.wesl. */
export function writeBack(recorder: Recorder, velocity: FaceField, strain: TreeStrain, source: Args): FaceField {
  const { tree, rows, shell, core } = strain;
  const result = recorder.kernel({
    module: 'octree/to_grid',
    entry: 'apply',
    over: velocity.domain.nodes,
    args: {
      ...source,
      tree: tree.code,
      viscosity: core.viscosity,
      rows: rows.finder,
      reached: shell.viscousFaces.reached,
    },
    write: { velocity: velocity.values, valid: velocity.valid },
  });
  return { ...velocity, values: result.velocity, valid: result.valid };
}
