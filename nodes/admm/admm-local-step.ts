import { own } from '../../src/data/code.ts';
import type { Data, ElementType } from '../../src/data/data.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { RUBBER_PAPER } from '../materials/material.ts';
import { BRANCH, branchesIn, checkBelongs, splittingInput } from './branches.ts';
import { DualsWire, TargetsWire } from './wires.ts';

export default defineNode({
  type: 'admm-local-step',
  label: 'ADMM Local Step',
  help: "Each branch of each particle finds the strain H at which its stress, after its return mapping, balances the pull towards the grid's strain.",
  equation: String.raw`P(Z(H)) + k \, (H - F(v) + u) = 0
    H \leftarrow \alpha H + (1 - \alpha) F(v)`,
  citation: RUBBER_PAPER,
  inputs: { splitting: splittingInput, duals: socket(DualsWire, 'From the iteration before.') },
  params: {
    relaxation: live.number(1, 'α. About 1.5 converges sooner near rest, and may never converge in crushed material.', {
      above: 0,
      max: 2,
    }),
  },
  outputs: {
    targets: socket(TargetsWire, 'For ADMM Right Side and ADMM Dual Update.'),
    missed: socket(NumberWire, 'Particles whose solve ended at the least stretch, or short of its tolerance.', {
      unit: '1',
    }),
  },
  build(recorder, { splitting, duals: before, relaxation }) {
    checkBelongs(splitting, before);
    const { particles, stiffness } = splitting;
    const { step } = before;
    const duals = { ...before.duals };
    let sums: Record<'stress' | 'missed', Data | ElementType> = { stress: step.type, missed: 'f32' };
    for (const { slot, args } of branchesIn(recorder, splitting)) {
      const { dual, ...rest } = recorder.kernel({
        module: BRANCH,
        entry: 'local_step',
        over: particles,
        args: { ...args, step: own(step), weight: own(stiffness[slot]), relaxation: relaxation.value },
        write: { dual: duals[slot], ...sums },
      });
      [duals[slot], sums] = [dual, rest];
    }
    return {
      targets: { kind: 'Targets' as const, step, duals, stress: sums.stress as Data },
      missed: numberOf(recorder.reduce('f32', 'sum', 'missed', { missed: sums.missed as Data }, particles), '1'),
    };
  },
});
