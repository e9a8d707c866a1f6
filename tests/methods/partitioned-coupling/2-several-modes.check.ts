import { readBodies } from '../fem-and-rigid-solids/solids.ts';
import { type Check, largest } from '../harness/check.ts';
import { CONVERGED, callsOf, relaxed } from './steps.ts';

const CALLS = 'Calls';

export default {
  title: 'Several modes',
  about: `Four pistons in one domain push 1, 4, 16 and 40 times their mass. Pistons and fluid all feel 1 m/s², which loads each piston as a force of its own and its added mass would, so each must reach 0.01 m/s in the first step.
No one ω suits them all: 0.05 must diverge, and 0.03 needs more than 50 calls. The reduced model may take 9; exact arithmetic gives it 6.`,
  graph: 'four-pistons',
  cases: [
    { name: 'Reduced model' },
    { name: 'Reduced model, 3D', set: { dim: 3, resolution: 32 }, slow: true },
    { name: 'ω = 0.03', set: relaxed(0.03), slow: true },
    { name: 'ω = 0.05', set: relaxed(0.05), mustFail: [CONVERGED], slow: true },
  ],
  async measure(start, set) {
    const simulation = await start();
    const calls = await callsOf(simulation, 1);
    const steps = { [CONVERGED]: { value: calls.length, min: 1 } };
    if (!calls.length) return { figures: steps };
    const { momentum, mass } = await readBodies(simulation);
    const errors = momentum.map(([x], body) => x / mass[body][0] / 0.01 - 1);
    return {
      figures: {
        ...steps,
        [CALLS]: { value: calls[0], ...(set['couple.omega'] ? { min: 51 } : { max: 9 }) },
        'Relative error in a speed': { value: largest(errors), max: 0.04 },
      },
    };
  },
} satisfies Check;
