import { type Check, mean } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';
import { radiusOf, readShares, solvedFaces, spinAt, WHOLE_CELLS } from '../variational-viscosity/solved.ts';

const [INNER, JUMP, OUTER] = [0.2, 0.3, 0.45];

/** Twice the integral of dr / (mu r^3) from the disc, in units of the inner viscosity. */
const give = (r, ratio) => INNER ** -2 - Math.min(r, JUMP) ** -2 + (JUMP ** -2 - Math.max(r, JUMP) ** -2) / ratio;

export default {
  title: 'Curved, moving wall',
  about: `A disc of radius 0.2 m turns at 1 rad/s inside a round wall of radius 0.45 m. After four steps of a second, faces that are
over half open must match Couette's flow. The error is their mean, as a share of the disc's speed. With two liquids, the one
beyond r = 0.3 m is 10 times as viscous, and edges take the harmonic mean.`,
  graph: 'stokes-couette',
  cases: [
    { name: '64²' },
    { name: '64², two liquids', set: { ratio: 10, 'solve.mean': 'harmonic' }, slow: true },
    { name: '64², weights of 0 or 1', set: WHOLE_CELLS, mustFail: ['Error'], slow: true },
    {
      name: '64², two liquids given one viscosity',
      set: { ratio: 10, 'viscosity.ratio': 1 },
      mustFail: ['Error'],
      slow: true,
    },
  ],
  async measure(start, { ratio = 1 }) {
    const simulation = await start();
    await advanceTo(simulation, 4);
    const { faces, iterations } = await solvedFaces(simulation, 'end.velocity');
    const open = await readShares(simulation, 'solve/open.volumes');
    const errors = faces
      .filter(({ site, axis }) => open(site, axis) > 0.5)
      .map((face) => Math.abs(face.value - spinAt(face) * (1 - give(radiusOf(face), ratio) / give(OUTER, ratio))));
    return {
      figures: {
        Error: { value: (100 * mean(errors)) / INNER, unit: '%', max: ratio === 1 ? 0.25 : 0.6 },
        Iterations: iterations,
      },
    };
  },
} satisfies Check;
