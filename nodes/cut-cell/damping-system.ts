import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { CUT_CELL_PAPER } from '../coupling/wires.ts';
import { linearStep, type SolidSystem, solidSystem, solidSystemInput } from '../solids/linear-step.ts';

export default defineNode({
  type: 'damping-system',
  label: 'Damping System',
  keywords: 'cut-cell baseline split stiffness',
  help: 'What is left of a step of solids once their elastic forces have acted: mass and damping. Coupled to this alone, a stiff body gives way to the fluid as a soft one does.',
  equation: String.raw`Z v_1 = -w
    (M / \Delta t + D) (v - v_1) = F p`,
  citation: CUT_CELL_PAPER,
  adds: ['step', 'diagonal'],
  inputs: { system: solidSystemInput, solution: socket(UnknownsWire, 'Its solution, with no fluid.') },
  outputs: { system: socket(LinearSystemWire, 'For Couple Systems.') },
  build(recorder, { system, solution }) {
    const { step } = system as SolidSystem;
    const damped = linearStep(recorder, { ...step, stiffness: step.damping });
    return { system: solidSystem(recorder, damped, (multiply) => multiply(solution)) };
  },
});
