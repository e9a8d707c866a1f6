import { type Check, mean, within } from '../harness/check.ts';
import { JACOBI, solvedFaces } from '../variational-viscosity/solved.ts';
import { AFFINE } from './reduced.ts';

const untiled = (editor) => editor.inside('solve').bypass('tiles', true);

export default {
  title: 'One region in a channel',
  about: `A slug falls between walls, with Tile Mask bypassed. Its middle must fall at 0.0206 m/s within 2%, as with no region; an endless
channel gives 0.0196. One quadratic holds the whole profile, and an affine region makes it a plug.`,
  graph: 'polynomial-channel',
  cases: [
    { name: '64²', edit: untiled, slow: true },
    { name: '64², pressure and stress', set: JACOBI, edit: untiled, slow: true },
    { name: '64², affine', set: AFFINE, edit: untiled, mustFail: ['Speed'], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const { faces, domain, iterations } = await solvedFaces(simulation, 'solve.velocity');
    const middle = faces.filter(
      ({ axis, position }) => axis === 1 && position.every((x) => Math.abs(x - 0.5) < 0.6 * domain.dx),
    );
    return {
      figures: {
        Speed: within(-mean(middle.map(({ value }) => value)), 0.0206, 0.02 * 0.0206, 'm/s'),
        Regions: within((await simulation.probes()).regions, 1, 0),
        Iterations: iterations,
      },
    };
  },
} satisfies Check;
