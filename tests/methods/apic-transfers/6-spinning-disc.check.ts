import { type Check, largest, within } from '../harness/check.ts';
import { follow } from '../harness/scene.ts';
import { onBothPaths } from './cases.ts';

const [FIRST, DRIFT] = ['First L', 'Drift of L'];
const baseline = { mustFail: [DRIFT], mustHold: [FIRST, 'Steps'] };

export default {
  title: 'Spinning disc',
  about: `Section 6.1 of Jiang, Schroeder and Teran 2017: a neo-Hookean disc of radius 0.3 m (2 kg/m³, E = 1000 Pa, ν = 0.3) spins at 0.4 rad/s on 32² nodes, for 500 steps of symplectic Euler.
Its angular momentum L starts 1% higher where the particles carry C. The drift is the largest change in L, as a share of it. FLIP is pure. In the plot, APIC and RPIC coincide.`,
  graph: 'elastic-spin',
  cases: [
    ...onBothPaths({ name: 'APIC' }),
    { name: 'RPIC', set: { transfer: 'rpic' }, slow: true },
    { name: 'FLIP', set: { transfer: 'flip' }, ...baseline },
    { name: 'PIC', set: { transfer: 'pic' }, ...baseline, slow: true },
  ],
  async measure(start, { transfer }) {
    const simulation = await start();
    const curve = await follow(simulation, 'angularMomentum', simulation.frames);
    const [[, first]] = curve;
    return {
      figures: {
        Steps: within(simulation.steps, 500, 0),
        [FIRST]: within(1000 * first, transfer === 'pic' || transfer === 'flip' ? 10.211 : 10.321, 0.01, 'g m²/s'),
        [DRIFT]: { value: largest(curve.map(([, L]) => L / first - 1)), max: 1e-4 },
      },
      curve: curve.map(([time, L]) => [time, 1000 * L] as const),
    };
  },
  plot: {
    x: { label: 'Time (s)', ticks: [0, 0.05, 0.1, 0.15, 0.2] },
    y: { label: 'Angular momentum (g m²/s)', ticks: [0, 2, 4, 6, 8, 10, 12] },
  },
} satisfies Check;
