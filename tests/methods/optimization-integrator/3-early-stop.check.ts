import type { Simulation } from '../../../src/eval/simulation.ts';
import { type Case, type Check, sum } from '../harness/check.ts';
import { readParticles, readSmall } from '../harness/read.ts';

const CHANGE = 'Change in momentum';

const by = (preconditioner: string): Case['set'] => ({ 'mpm/implicit.preconditioner': preconditioner });

const momentumOf = async (simulation: Simulation): Promise<number> =>
  sum((await readParticles(simulation)).map(({ mass, velocity }) => mass * velocity[0]));

export default {
  title: 'Momentum when stopped early',
  about: `The first cell of the bar moves at 0.05 m/s, and the rest is still. One midpoint step of 5 ms is cut short after one Newton step of 3 CG iterations, from an unchanged velocity.
Preconditioned by the mass, CG keeps momentum all the same (Jiang, Schroeder and Teran 2017, section 4.2).`,
  graph: 'ringing-bar',
  set: {
    integrator: 'midpoint',
    dt: 0.005,
    'strike.code': 'param speed: f32 = 0.05;\nvelocity.x = select(0.0, speed, position.x < 0.265625);',
    'mpm/implicit.maxIterations': 1,
    'mpm/implicit.maxSolverIterations': 3,
    'mpm/implicit/guess.explicit': false,
    'mpm/implicit/guess.supported': false,
    'mpm/implicit/newton/firstTest.forcing': 1e-6,
  },
  cases: [
    { name: 'Mass' },
    { name: 'Jacobi', set: by('jacobi'), mustFail: [CHANGE] },
    { name: 'No preconditioner', set: by('none'), mustFail: [CHANGE], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const before = await momentumOf(simulation);
    const [iterations] = await readSmall(simulation, 'mpm.iterations');
    await simulation.advance();
    return {
      figures: {
        [CHANGE]: { value: Math.abs((await momentumOf(simulation)) / before - 1), max: 1e-4 },
        'CG iterations': { value: iterations, min: 3, max: 3 },
      },
    };
  },
} satisfies Check;
