import { SimulationError } from '../../../src/errors.ts';
import { type Check, largest } from '../harness/check.ts';
import { PAPER } from './paper.ts';

const MOVED = 'Furthest that a particle moves';

export default {
  title: 'Implicit shear',
  about: `A block of 24 cells of 1/64 m a side, with μ = λ = 1e6 Pa, sticks to the floor under a gravity of (2, −9.81) m/s². It takes 100 steps of 2 ms, in each of which a shear wave crosses 4 cells.
With the shear solve bypassed it blows up, and is stopped. The force and the Hessian's action on faces are compared with central differences in doubles by \`tests/nodes/augmented.test.ts\`.`,
  graph: 'stuck-block',
  cases: [
    { name: 'APIC', slow: true },
    { name: "The paper's FLIP", set: PAPER, slow: true },
    { name: 'The stiffness at rest', set: { 'mpm.stiffness': 'rest' }, slow: true },
    { name: '3D, 8 cells a side', set: { dim: 3, side: 8 }, slow: true },
    { name: 'No shear solve', set: { 'mpm.shear': 'explicit' }, mustFail: [MOVED], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const moves = [0];
    try {
      while (simulation.frame < 10 && largest(moves) <= 1) {
        await simulation.advance();
        moves.push((await simulation.probes()).moved);
      }
    } catch (error) {
      if (!(error instanceof SimulationError)) throw error;
      moves.push(1000);
    }
    return { figures: { [MOVED]: { value: largest(moves), unit: 'cells', max: 1 } } };
  },
} satisfies Check;
