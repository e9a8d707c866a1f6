import { type Check, sum, within } from '../harness/check.ts';
import { JACOBI, solvedFaces } from '../variational-viscosity/solved.ts';
import { AFFINE, regionsOf } from './reduced.ts';

const TABLE = { 32: 0.3799, 64: 0.04906, 128: 0.005839 };
const mustFail = ['Error'];

export default {
  title: 'Viscosity alone',
  about: `The sines of Panuelos 2021, section 5.3, with tiles of 16 and seams of 2. The integral of |Δu| must be within 20% of its table 5.1.
The flow has divergence, so the basis holds every quadratic.`,
  graph: 'polynomial-sines',
  cases: [
    { name: '32²', set: { resolution: 32 }, slow: true },
    { name: '64²' },
    { name: '64², Jacobi', set: JACOBI, slow: true },
    { name: '128²', set: { resolution: 128 }, slow: true },
    { name: '64², affine', set: AFFINE, mustFail, slow: true },
    { name: '128², affine', set: { resolution: 128, ...AFFINE }, mustFail, slow: true },
  ],
  async measure(start, { resolution = 64 }) {
    const simulation = await start();
    const { faces, domain, iterations } = await solvedFaces(simulation);
    const error =
      sum(faces.map(({ value, position: [x, y] }) => Math.abs(value - Math.sin(x) * Math.sin(y)))) * domain.dx ** 2;
    const printed = TABLE[resolution];
    return {
      figures: {
        Error: within(error, printed, 0.2 * printed, 'm³/s'),
        Regions: await regionsOf(simulation),
        Iterations: iterations,
      },
    };
  },
} satisfies Check;
