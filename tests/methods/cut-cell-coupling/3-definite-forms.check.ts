import { minus, readMesh } from '../fem-and-rigid-solids/solids.ts';
import type { Case, Check } from '../harness/check.ts';
import { readFaces, readSmall } from '../harness/read.ts';
import { solveDirectly } from './direct.ts';
import { cutCell } from './schemes.ts';

const ERROR = 'Error of the velocities';
const SILENT = 'Wrong with no report';
const ACCELERATION = 'Acceleration';
const RANGES = { 10000: { max: 3 }, 100000: { min: 5 }, 10000000: { min: 5 } };

const solved = (name: string, youngs: number, params: object, more: Partial<Case> = {}): Case => ({
  name: `${name}, E = ${youngs.toExponential().replace('+', '')}`,
  set: { youngs },
  edit: cutCell({ contact: false, maxIterations: 8000, ...params }),
  slow: true,
  ...more,
});

export default {
  title: 'Every form solves the coupled equations',
  about: `One step of the elastic disc in its tank, against the same equations assembled and solved by elimination in doubles. The vertices' velocities must agree within 5e-3, in the relative L2 norm.
A soft disc is squeezed more than lifted: its acceleration must be under 3 m/s² at E = 1e4, and over 5 at 1e5. With the stiffness outside the solve it is the same for both.
At E = 1e7, conjugate gradients on the split form reach a relative residual of 1e-5 with a wrong answer, and Coupled Solution must say so.`,
  graph: 'disc-in-tank',
  set: { solid: 'elastic' },
  quick: { resolution: 32 },
  cases: [
    ...[1e4, 1e5, 1e7].map((youngs) => solved('Stress', youngs, {}, { slow: youngs !== 1e5 })),
    ...[1e4, 1e5].map((youngs) => solved('Split', youngs, { form: 'split' }, { slow: youngs !== 1e4 })),
    solved('Indefinite', 1e5, { form: 'indefinite' }),
    solved('Split', 1e7, { form: 'split', tolerance: 1e-3 }, { mustFail: [ERROR], mustHold: [SILENT], slow: false }),
    solved('Damping only', 1e4, { dampingOnly: true }, { mustFail: [ERROR] }),
    solved('Damping only', 1e5, { dampingOnly: true }, { mustFail: [ERROR, ACCELERATION] }),
  ],
  async measure(start, { youngs }) {
    const simulation = await start({ watch: ['couple.open', 'couple.solverIterations'] });
    const { domain, faces: open } = await readFaces(simulation, 'couple.open');
    const [iterations] = await readSmall(simulation, 'couple.solverIterations');
    const mesh = await readMesh(simulation);
    const exact = solveDirectly({
      mesh,
      open,
      resolution: domain.cells.shape[0],
      youngs: youngs as number,
      density: 100,
    });
    await simulation.advance();
    const { velocity } = await readMesh(simulation);
    const error = Math.hypot(...velocity.flatMap((v, vertex) => minus(v, exact[vertex]))) / Math.hypot(...exact.flat());
    const isReported = simulation.warnings.some((warning) => warning.includes('misses the coupled equations'));
    return {
      figures: {
        [ERROR]: { value: error, max: 5e-3 },
        [ACCELERATION]: { value: (await simulation.probes()).speed / 0.01, unit: 'm/s²', ...RANGES[youngs as number] },
        [SILENT]: { value: Number(error > 5e-3 && !isReported), max: 0 },
        Iterations: { value: iterations },
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
