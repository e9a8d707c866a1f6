import type { GraphEditor } from '../../../src/graph/edits.ts';
import { coupledBy } from '../coupling-ports/schemes.ts';
import { type Check, within } from '../harness/check.ts';
import { readSmall } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';

const [SINKING, DRIFT] = ["Sinking speed, over Stokes's", "Sideways speed, over the wall's"];
const [RADIUS, RATIO, VISCOSITY, WALL_SPEED] = [0.15, 1 / 3, 1000, 0.1];
const MOBILITY = (2000 * 9.81 * RADIUS ** 2) / VISCOSITY;

/** In creeping flow, at the middle of a round tank. */
const TERMINAL = {
  2: (MOBILITY / 4) * (-Math.log(RATIO) - (1 - RATIO ** 2) / (1 + RATIO ** 2)),
  3: (((2 / 9) * MOBILITY) / (1 - RATIO ** 5)) * (1 - 2.25 * RATIO + 2.5 * RATIO ** 3 - 2.25 * RATIO ** 5 + RATIO ** 6),
};

const thicken =
  (reaction = true) =>
  (editor: GraphEditor) => {
    coupledBy('monolithic')(editor);
    editor.set('couple.viscosity', VISCOSITY);
    if (!reaction) editor.set('couple/solve/viscous.reaction', false);
  };

export default {
  title: 'Creeping flow in a sealed tank with a moving wall',
  about: `A disc or a ball of density 3000 starts in the middle of a full, round tank of three times its radius, at 64² or 32³. The liquid has 1000 Pa s, and the tank's wall has a velocity of 0.1 m/s along x.
After 8 steps of 10 ms the body must sink at the speed of Stokes flow between concentric cylinders or spheres within 8%, and drift with the wall within 2%.`,
  graph: 'disc-in-tank',
  set: { density: 3000, 'tank.velocity': [WALL_SPEED, 0, 0] },
  cases: [
    { name: 'Rigid', edit: thicken(), slow: true },
    { name: 'Elastic', set: { solid: 'elastic' }, edit: thicken(), slow: true },
    { name: 'Rigid, 3D', set: { dim: 3, resolution: 32 }, edit: thicken(), slow: true },
    { name: 'No viscous force on the disc', edit: thicken(false), mustFail: [SINKING], slow: true },
  ],
  async measure(start, { dim = 2 }) {
    const simulation = await start();
    await advanceTo(simulation, 8);
    const [sideways, upwards] = await readSmall(simulation, 'totals.velocity');
    return {
      figures: {
        [SINKING]: within(-upwards / TERMINAL[dim as 2 | 3], 1, 0.08),
        [DRIFT]: within(sideways / WALL_SPEED, 1, 0.02),
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
