import { type Check, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';

const SPEED = "Speed, over Faxén's";

export default {
  title: 'Viscous stress acts both ways',
  about: `A disc of density 2000 and a quarter of the channel's width sinks through a liquid of 100 Pa s between no-slip walls, at 64 × 128. After 35 steps of 20 ms its speed must be
Faxén's 0.219 m/s within 10%, rigid or with E = 1e6. Where the viscous stress does not push on the disc, it must miss.`,
  graph: 'settling-disc',
  cases: [
    { name: 'Rigid', slow: true },
    { name: 'Elastic', set: { solid: 'elastic' }, slow: true },
    {
      name: 'No viscous force on the disc',
      set: { 'couple/solve/viscous.reaction': false },
      mustFail: [SPEED],
      slow: true,
    },
  ],
  async measure(start) {
    const simulation = await start();
    await advanceTo(simulation, 35);
    return {
      figures: {
        [SPEED]: within((await simulation.probes()).speed / 0.219, 1, 0.1),
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
