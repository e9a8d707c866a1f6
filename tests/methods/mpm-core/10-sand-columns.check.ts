import type { Check } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';

const LENGTH = 0.1;
const ASPECTS = [1, 2, 4];

/** Run-out is `squat` a for low columns, and `tall` a^(2/3) for high ones. */
const law = (squat: number, tall: number) => (a: number) => Math.min(squat * a, tall * a ** (2 / 3));
const [lube, lajeunesse, sarlin] = [law(1.2, 1.9), law(1.8, 2.3), law(1.85, 2.67)];
const curveOf = (runOut: (a: number) => number) =>
  Array.from({ length: 19 }, (_, k): [number, number] => [k / 4, runOut(k / 4)]);

export default {
  title: 'Sand columns against experiment',
  about: `The \`sand-column\` preset: a column of length L = 0.1 m and height aL and a friction angle of 30° collapses over a sticky floor from a frictionless end wall. It is at rest after 1 s.
The run-out is R = (front − L) / L, where the front is the furthest particle more than 5 mm above the floor, as experiments take it one grain above.
The channel experiments are those of Lube et al. 2005 (sand, rice and sugar), Lajeunesse, Monnier and Homsy 2005 (Phys. Fluids 17, 103302; glass beads)
and Sarlin, Morize, Sauret and Gondret 2021 (Phys. Rev. E 104, 064904; glass beads). Their fits are second-hand, from the validation notes of public granular solvers.
R must lie within 5% of the band of these fits. The margin is needed: the run-out grows under refinement, and the tallest column on the finest grid ends just above the glass beads.
Drucker-Prager's cone is fitted to triaxial compression, so in a 3D channel its 30° act as 44° of Mohr-Coulomb, against 27.5° in 2D. The 3D scene therefore takes 20.7°, which also gives 27.5°.
Sand with almost no friction runs on to the far wall.`,
  graph: 'sand-column',
  quick: { resolution: 96 },
  cases: [
    { name: '2D, 20 cells across L' },
    { name: '2D, 40 cells across L', set: { resolution: 384 }, slow: true },
    { name: '3D, 10 cells across L', set: { dim: 3, resolution: 96 }, slow: true },
    {
      name: '2D, friction angle 5°',
      set: { frictionAngle: 5, resolution: 96 },
      mustFail: ['R at a = 1', 'R at a = 2'],
      slow: true,
    },
  ],
  async measure(start) {
    const curve: [number, number][] = [];
    for (const aspect of ASPECTS) {
      const simulation = await start({ set: { aspect } });
      await advanceTo(simulation, 24);
      curve.push([aspect, (await simulation.probes()).front / LENGTH - 1]);
    }
    const figures = curve.map(([a, value]) => [`R at a = ${a}`, { value, min: 0.95 * lube(a), max: 1.05 * sarlin(a) }]);
    return { figures: Object.fromEntries(figures), curve };
  },
  plot: {
    x: { label: 'Aspect ratio a', ticks: [0, 1, 2, 3, 4, 4.5] },
    y: { label: 'Run-out R', ticks: [0, 2, 4, 6, 8, 10] },
    series: [
      { name: 'Lube 2005 to Sarlin 2021', style: 'band', points: [...curveOf(lube), ...curveOf(sarlin).reverse()] },
      { name: 'Lajeunesse et al. 2005', style: 'dashed', points: curveOf(lajeunesse) },
    ],
  },
} satisfies Check;
