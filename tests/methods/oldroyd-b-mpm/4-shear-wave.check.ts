import { type Check, within } from '../harness/check.ts';
import { follow } from '../harness/scene.ts';

/** The solution of a'' + a' / 0.5 + 4π² a = 0 that starts at rest. */
function exact(time) {
  const omega = Math.sqrt(4 * Math.PI ** 2 - 1);
  return Math.exp(-time) * (Math.cos(omega * time) + Math.sin(omega * time) / omega);
}

export default {
  title: 'Shear wave',
  about: `The whole solver, in a full periodic box of 32 cells with ρ = μ = 1 and a relaxation time of 0.5 s, from v_x = 0.01 sin 2πy, in steps of 2 ms.
The amplitude obeys a'' + 2a' + 4π² a = 0, so it is −0.602 at 0.5 s and 0.362 at 1 s. The figures of backward Euler and the semi-implicit step are divided by their own damping, 4% a second.
A material that never relaxes gives −1 and 1.`,
  graph: 'shear-wave',
  cases: [
    { name: 'Explicit' },
    { name: 'Semi-implicit', set: { integrator: 'semi-implicit' }, slow: true },
    { name: 'Midpoint', set: { integrator: 'midpoint' }, slow: true },
    { name: 'Backward Euler', set: { integrator: 'implicit' }, slow: true },
    { name: 'Explicit, 3D', set: { dim: 3 }, slow: true },
    { name: 'Elastic', set: { relaxationTime: 1e9 }, mustFail: ['At 0.5 s', 'At 1 s'] },
  ],
  async measure(start, { integrator = '' }) {
    const curve = await follow(await start(), 'amplitude', 20);
    // Backward Euler multiplies the amplitude by a further exp(-ω² dt t / 2).
    const damping = (time) => (integrator.endsWith('implicit') ? Math.exp(-(39.5 * 0.002 * time) / 2) : 1);
    const at = (frame) => within(curve[frame][1] / damping(frame / 20), exact(frame / 20), 0.03);
    return { figures: { 'At 0.5 s': at(10), 'At 1 s': at(20) }, curve };
  },
  plot: {
    x: { label: 'Time (s)', ticks: [0, 0.2, 0.4, 0.6, 0.8, 1] },
    y: { label: 'Amplitude, over its first value', ticks: [-1, -0.5, 0, 0.5, 1] },
    series: [{ name: 'Exact', style: 'dots', points: Array.from({ length: 21 }, (_, k) => [k / 20, exact(k / 20)]) }],
  },
} satisfies Check;
