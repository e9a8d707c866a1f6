import { type Check, within } from '../harness/check.ts';
import { CONVERGED, callsOf, coupledBy } from './steps.ts';

const [HEAVY, IMPULSE] = [{ density: 10000 }, { 'couple.transfer': 'impulse' }];
const [weak, monolithic] = ['weak-coupling', 'monolithic-coupling'].map(coupledBy);

export default {
  title: 'One scene, every scheme',
  about: `A disc of radius 0.125 m is released in a full, open tank of 128² cells, and only the coupling group changes. Over five steps of 5 ms, potential flow with an added-mass coefficient of 1.15 gives it 7.1 m/s² upwards at relative density 0.1, and 7.9 m/s² downwards at 10.
Each must hold within 10%. Weak coupling must report that the light disc is unstable.`,
  graph: 'rising-disc',
  cases: [
    { name: 'Partitioned, 0.1', slow: true },
    { name: 'Partitioned with impulses, 0.1', set: IMPULSE, slow: true },
    { name: 'Partitioned with Pressure Load, 0.1', set: { 'couple.transfer': 'pressure' }, slow: true },
    { name: 'Monolithic, 0.1', edit: monolithic, slow: true },
    { name: 'Weak, 0.1', edit: weak, mustFail: [CONVERGED], slow: true },
    { name: 'Partitioned, 10', set: HEAVY, slow: true },
    { name: 'Partitioned with impulses, 10', set: { ...HEAVY, ...IMPULSE }, slow: true },
    { name: 'Monolithic, 10', set: HEAVY, edit: monolithic, slow: true },
    { name: 'Weak, 10', set: HEAVY, edit: weak, slow: true },
  ],
  async measure(start, set) {
    const simulation = await start();
    const { length } = await callsOf(simulation, 5);
    const exact = set.density ? -7.9 : 7.1;
    const acceleration = (await simulation.probes()).speed / simulation.time;
    return {
      figures: {
        [CONVERGED]: { value: length, min: 5 },
        ...(length === 5 && { Acceleration: within(acceleration, exact, 0.1 * Math.abs(exact), 'm/s²') }),
      },
    };
  },
} satisfies Check;
