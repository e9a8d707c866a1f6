import { type Check, within } from '../harness/check.ts';
import { CONVERGED, callsOf, coupledBy, relaxed } from './steps.ts';

export default {
  title: 'A piston',
  about: `A force of 0.20625 drives a piston of mass 0.01875 against a column of mass 0.1875, on 64 × 16 cells with a tolerance of 1e-4 cells. After ten steps of 0.01 s it must move at 0.100 m/s within 4%.
The reduced model may take 4 fluid calls a step. Under-relaxation is stable below ω = 2/11: at 0.05 it takes at least 8 calls, and at 0.5 it must report that it diverges, as must weak coupling.`,
  graph: 'piston',
  cases: [
    { name: 'Reduced model' },
    { name: 'Reduced model, impulses', set: { 'couple.transfer': 'impulse' }, slow: true },
    { name: 'Reduced model, 3D', set: { dim: 3, resolution: 32 }, slow: true },
    { name: 'Reduced model, impulses, 3D', set: { dim: 3, resolution: 32, 'couple.transfer': 'impulse' }, slow: true },
    { name: 'ω = 0.05', set: relaxed(0.05), slow: true },
    { name: 'ω = 0.5', set: relaxed(0.5), mustFail: [CONVERGED] },
    { name: 'Weak coupling', edit: coupledBy('weak-coupling'), mustFail: [CONVERGED], slow: true },
  ],
  async measure(start, set) {
    const simulation = await start();
    const calls = await callsOf(simulation, 10);
    const steps = { [CONVERGED]: { value: calls.length, min: 10 } };
    if (calls.length < 10) return { figures: steps };
    return {
      figures: {
        ...steps,
        Speed: within((await simulation.probes()).speed, 0.1, 0.004, 'm/s'),
        ...(set['couple.omega']
          ? { 'Calls in step 1': { value: calls[0], min: 8 } }
          : { 'Most calls in a step': { value: Math.max(...calls), max: 4 } }),
      },
    };
  },
} satisfies Check;
