import type { GraphEditor } from '../../../src/graph/edits.ts';
import { type Check, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';
import { coupledBy, STRONG, swapTo } from './schemes.ts';

/** g (3000 - 1000) / (3000 + 1000 C) for 0.1 s, with the added mass C of a disc, or a ball, in the tank. */
const EXACT = { 2: -0.4616, 3: -0.5515 };

function buoyancyAlone(editor: GraphEditor): void {
  coupledBy('weak')(editor);
  editor.set('couple.density', 1);
  editor.set('couple.gravity', [0, -9.81 * (2 / 3), 0]);
}

export default {
  title: 'The schemes agree, and swap in mid-run',
  about: `A rigid disc of radius 0.15 m and density 3000 sinks from rest in a full, round tank of radius 0.45 m, on 64² cells, for 10 steps of 0.01 s. The graphs differ in one node. Potential flow gives its speed,
within 5% for the strong schemes, which must agree within 2%, and within 12% for the weak one, which lags a step. A run that goes from cut-cell to monolithic to partitioned, at steps 3 and 6, must end within 2% of them.
The baseline has the same buoyancy, and next to no fluid to drag along.`,
  graph: 'disc-in-tank',
  set: { density: 3000 },
  quick: { resolution: 32 },
  cases: [
    { name: '2D', edit: coupledBy('weak') },
    { name: '3D', edit: coupledBy('weak'), set: { dim: 3, resolution: 32 }, slow: true },
    { name: 'Elastic', edit: coupledBy('weak'), set: { solid: 'elastic' }, slow: true },
    { name: 'No added mass', edit: buoyancyAlone, mustFail: STRONG.map((scheme) => `Likewise, ${scheme}`), slow: true },
  ],
  async measure(start, { dim = 2 }) {
    const simulation = await start();
    const speedAt = async (frame: number) => {
      await advanceTo(simulation, frame);
      return (await simulation.probes()).speed / EXACT[dim as 2 | 3];
    };
    const weak = await speedAt(10);
    const strong = [];
    for (const scheme of STRONG) {
      await swapTo(simulation, scheme);
      await simulation.reset();
      strong.push(await speedAt(10));
    }
    await simulation.reset();
    let swapped = 0;
    for (const [turn, scheme] of STRONG.entries()) {
      await swapTo(simulation, scheme);
      swapped = await speedAt([3, 6, 10][turn]);
    }
    return {
      figures: {
        'Weak, over the exact speed': within(weak, 1, 0.12),
        ...Object.fromEntries(STRONG.map((scheme, k) => [`Likewise, ${scheme}`, within(strong[k], 1, 0.05)])),
        'Spread of the strong schemes': { value: Math.max(...strong) / Math.min(...strong) - 1, max: 0.02 },
        'Swapped, over unswapped': within(swapped / strong[0], 1, 0.02),
        'Time at the end': within(simulation.time, 0.1, 1e-6, 's'),
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
