import { type Check, mean, sum, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';
import { readColumn } from './drop.ts';

const [DT, FLUX] = [0.02, 5];
const HEATED = { 'step.airTransfer': 0, 'step.flux': FLUX };
const COOLED = 'Mean temperature';

export default {
  title: 'Heat crosses the surface',
  about: `A still drop of R = 0.25, ρ c = 10 and K = 0.25 cools from T = 1 in air at 0, with h = 1, for 50 steps of 20 ms. The series solutions give a mean of 0.524 for a disc
and 0.367 for a ball. With h = 0 and b = 5, the heat gained in 10 steps is b dt Σ |dA|.`,
  graph: 'tense-drop',
  set: { heat: true, tension: 0, dt: DT, integrator: 'explicit', lambda: 1 },
  cases: [
    { name: 'Cooling, 2D' },
    { name: 'Cooling, 3D', set: { dim: 3 }, slow: true },
    { name: 'Heating, 2D', set: HEATED, slow: true },
    { name: 'Heating, 3D', set: { ...HEATED, dim: 3 }, slow: true },
    { name: 'Massless samples', set: { 'step.massless': true }, mustFail: [COOLED], slow: true },
    {
      name: "Surface held at the air's temperature",
      set: { 'step.airTransfer': 1000 },
      mustFail: [COOLED],
      slow: true,
    },
  ],
  async measure(start, set) {
    if (!set['step.flux']) {
      const simulation = await start();
      await advanceTo(simulation, 50);
      return {
        figures: {
          [COOLED]: within(mean(await readColumn(simulation, 'temperature')), set.dim === 3 ? 0.367 : 0.524, 0.06),
        },
      };
    }
    const simulation = await start({ watch: ['step.samples'] });
    let given = 0;
    while (simulation.frame < 10) {
      given += FLUX * DT * sum(await readColumn(simulation, 'area', 'step.samples'));
      await simulation.advance();
    }
    const gained = (mean(await readColumn(simulation, 'temperature')) - 1) * sum(await readColumn(simulation, 'mass'));
    return { figures: { 'Heat gained over heat given': within(gained / given, 1, 1e-3) } };
  },
} satisfies Check;
