import { solvedInputs } from '../../../nodes/gas/coupling.ts';
import { zerosLike } from '../../../nodes/solver/vectors.ts';
import { UnknownsWire } from '../../../src/data/operators.ts';
import { defineNode, socket } from '../../../src/eval/node.ts';
import type { GraphEditor } from '../../../src/graph/edits.ts';

export const loadAfterwards = defineNode({
  type: 'load-afterwards',
  label: 'Load Afterwards',
  help: 'The solution of the gas alone, as one of the coupled system.',
  inputs: solvedInputs,
  outputs: { solution: socket(UnknownsWire, 'With no change in the ghost.') },
  build(recorder, { coupling, solution }) {
    const zeros = zerosLike(recorder, coupling.advected);
    return { solution: { ...zeros, blocks: { ...zeros.blocks, ...solution.blocks } } };
  },
});

/** The gas is solved against the solid's last velocity, and its pressure then loads the solid, which keeps all its λ. */
export function weaklyCoupled(editor: GraphEditor): void {
  const step = editor.inside('step');
  const solid = { velocity: 'contact.velocity', mass: 'p2g.mass', ghost: 'ghost.grid', held: 'contact.held' };
  const gas = { gas: 'advection.gas', before: 'classify.gas', cells: 'boundary.cells', dt: 'substep.dt' };
  for (const input of Object.keys(solid)) step.disconnect(`projection.${input}`);
  step.add('joint', { type: 'group', version: 1, group: 'gas-projection', inputs: { ...gas, ...solid } });
  step.add('later', {
    type: 'load-afterwards',
    inputs: { coupling: 'joint.coupling', solution: 'projection.solution' },
  });
  step.link('joint.coupling', 'pushed.coupling');
  step.link('later.solution', 'pushed.solution');
  step.set('split.share', 0);
}

/** The gas also takes the solid to be at rest. */
export function oneWay(editor: GraphEditor): void {
  weaklyCoupled(editor);
  const step = editor.inside('step');
  step.add('rest', {
    type: 'wgsl',
    params: { over: 'grid', code: 'value = Vec();' },
    inputs: { field: 'p2g.velocity' },
  });
  step.link('rest.field', 'classify.velocity');
}
