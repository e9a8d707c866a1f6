import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { PROXY_THESIS } from '../energy/sockets.ts';
import { systemInput } from '../solver/vectors.ts';
import { withParticles } from './elimination.ts';

export default defineNode({
  type: 'recover-particles',
  label: 'Recover Particles',
  keywords: 'schur complement back substitution',
  help: 'Completes the solution of a system whose particles were eliminated. One that has them already passes unchanged.',
  equation: 'p_f = H_f^{-1} (b_f - G p_s)',
  citation: PROXY_THESIS,
  inputs: { solution: socket(UnknownsWire, 'Over the solids.'), system: systemInput() },
  outputs: { solution: socket(UnknownsWire, 'Of the whole system.') },
  build(recorder, { solution, system }) {
    const isWhole = solution.blocks.particles || !system.rhs.blocks.particles;
    return { solution: isWhole ? solution : withParticles(recorder, system, solution, true) };
  },
});
