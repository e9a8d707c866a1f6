import { type Check, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';

const METAL = { material: 'metal', speed: 1.5, gravity: 0 };
const SAND = { material: 'sand', gravity: 9.81 };
const [DENT, PILE] = ['Spread of heights, over its first value', 'Mean height'];
const AFTER = { integrator: 'implicit', 'mpm/flowCfl.soundCourant': 1000 };

const spreadOf = ({ height, square }) => Math.sqrt(square - height ** 2);

export default {
  title: 'Plasticity in the same solver',
  about: `A block 0.25 m wide takes steps of 4 ms. As von Mises metal (μ = 710, λ = 2900, density 2) it lands at 1.5 m/s, and is measured at 0.2 s. As sand (E = 1e6 Pa, 30°) it slumps for 0.6 s.
Explicit steps, 16 to 20 times shorter, are the reference, and each bound on the metal is centred just above theirs. With the return after an elastic solve, the metal is hardly dented and the sand stands.`,
  graph: 'inelastic-block',
  set: { width: 0.25, dt: 0.004 },
  cases: [
    { name: 'Metal', set: METAL },
    { name: 'Metal, explicit', set: { ...METAL, integrator: 'explicit', dt: 2e-4 } },
    { name: 'Metal, 3D', set: { ...METAL, dim: 3 } },
    { name: 'Metal, 3D, explicit', set: { ...METAL, dim: 3, integrator: 'explicit', dt: 2e-4 } },
    { name: 'Metal, return after the solve', set: { ...METAL, ...AFTER }, mustFail: [DENT] },
    { name: 'Sand', set: SAND },
    { name: 'Sand, explicit', set: { ...SAND, integrator: 'explicit', dt: 2.5e-4 } },
    { name: 'Sand, return after the solve', set: { ...SAND, ...AFTER }, mustFail: [PILE] },
  ].map((item) => ({ ...item, slow: item.name !== 'Metal' })),
  async measure(start, { material, dim }) {
    const simulation = await start();
    const first = await simulation.probes();
    await advanceTo(simulation, material === 'sand' ? 6 : 2);
    const last = await simulation.probes();
    if (material === 'sand') return { figures: { [PILE]: { value: last.height, unit: 'm', min: 0.04, max: 0.07 } } };
    return { figures: { [DENT]: within(spreadOf(last) / spreadOf(first), dim ? 0.82 : 0.85, 0.035) } };
  },
} satisfies Check;
