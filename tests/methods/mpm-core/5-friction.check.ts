import { type Check, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';

const [SLIDES, STAYS] = ['Speed at μ = 0.3', 'Speed at μ = 0.8'];
const EXACT = 9.81 * 0.4 * (0.5 - 0.3 * Math.cos(Math.PI / 6));

export default {
  title: 'Friction on a slope',
  about: `A block of 8 × 2 cells with E = 2e5 lies on a floor for 0.4 s, under gravity tilted by 30°. With μ = 0.3 it must reach g t (sin 30° − μ cos 30°) = 0.9425 m/s, within 2%.
With μ = 0.8 it must stay. Explicit steps are 0.5 ms long, and the others 10 ms or the flow's limit.`,
  graph: 'sliding-block',
  cases: [
    { name: 'Explicit' },
    { name: 'Implicit', set: { integrator: 'implicit', dt: 0.01 } },
    { name: 'Semi-implicit', set: { integrator: 'semi-implicit', dt: 0.01 }, slow: true },
    { name: 'Slip floor', set: { contact: 'slip' }, mustFail: [STAYS], slow: true },
    { name: 'Sticky floor', set: { contact: 'sticky' }, mustFail: [SLIDES], mustHold: [STAYS] },
  ],
  async measure(start) {
    const speedAt = async (friction: number): Promise<number> => {
      const simulation = await start({ set: { friction } });
      await advanceTo(simulation, 20);
      return Math.abs((await simulation.probes()).sliding);
    };
    return {
      figures: {
        [SLIDES]: within(await speedAt(0.3), EXACT, 0.02 * EXACT, 'm/s'),
        [STAYS]: { value: await speedAt(0.8), unit: 'm/s', max: 0.01 },
      },
    };
  },
} satisfies Check;
