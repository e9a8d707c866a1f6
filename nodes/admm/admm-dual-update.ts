import { own } from '../../src/data/code.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { nodesOf, onNodes } from '../energy/terms.ts';
import { nodeVelocityInput } from '../grid/sockets.ts';
import { RUBBER_PAPER } from '../materials/material.ts';
import { mapEntries } from '../solver/vectors.ts';
import { BRANCH, branchesIn, checkBelongs, splittingInput, stepOf } from './branches.ts';
import { DualsWire, TargetsWire } from './wires.ts';

export default defineNode({
  type: 'admm-dual-update',
  label: 'ADMM Dual Update',
  help: "Takes the global step, and adds the gap that is left between each branch's strain and the grid's to its dual.",
  equation: String.raw`v \leftarrow v + \delta v
    u \leftarrow u + H - F(v)`,
  citation: RUBBER_PAPER,
  inputs: {
    splitting: splittingInput,
    targets: socket(TargetsWire, 'From ADMM Local Step.'),
    velocity: nodeVelocityInput('From ADMM Contacts.'),
    solution: socket(UnknownsWire, 'From Linear Solve.'),
  },
  outputs: {
    velocity: nodeVelocityInput('For the next iteration.'),
    duals: socket(DualsWire, 'For the next iteration.'),
  },
  build(recorder, { splitting, targets, velocity, solution }) {
    checkBelongs(splitting, targets);
    const v = onNodes(velocity.domain, velocity.values);
    const values = nodesOf(mapEntries(recorder, 'v + change', { v, change: solution }));
    const step = stepOf(recorder, splitting, values);
    const duals = { ...targets.duals };
    for (const { slot, args } of branchesIn(recorder, splitting)) {
      duals[slot] = recorder.kernel({
        module: BRANCH,
        entry: 'dual_update',
        over: splitting.particles,
        args: { ...args, before: own(targets.step), after: own(step) },
        write: { dual: duals[slot] },
      }).dual;
    }
    return { velocity: { ...velocity, values }, duals: { kind: 'Duals' as const, step, duals } };
  },
});
