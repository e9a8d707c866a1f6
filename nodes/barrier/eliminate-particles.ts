import { type LinearSystem, LinearSystemWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { PROXY_THESIS } from '../energy/sockets.ts';
import { residualOf, systemInput, zerosLike } from '../solver/vectors.ts';
import { withoutParticles, withParticles } from './elimination.ts';

export default defineNode({
  type: 'eliminate-particles',
  label: 'Eliminate Particles',
  keywords: 'schur complement domain decomposition',
  help: 'Where particles touch only solids, each can be solved for alone. This leaves the Schur complement on the solids, which is never formed.',
  equation: String.raw`(H_s - G^T H_f^{-1} G) \, p_s = b_s - G^T H_f^{-1} b_f`,
  citation: PROXY_THESIS,
  inputs: { system: systemInput() },
  outputs: { system: socket(LinearSystemWire, 'Over the solids. Pass its solution to Recover Particles.') },
  build(recorder, { system }) {
    const { rhs, blocks, diagonal, weights } = system;
    if (!rhs.blocks.particles) return { system };
    const alone = withParticles(recorder, system, zerosLike(recorder, withoutParticles(rhs)), true);
    const reduced: LinearSystem = {
      kind: 'LinearSystem',
      rhs: withoutParticles(residualOf(recorder, system, rhs, alone)),
      multiply: (u) => withoutParticles(system.multiply(withParticles(recorder, system, u, false))),
      ...(blocks && { blocks: () => withoutParticles(blocks()) }),
      ...(diagonal && { diagonal: withoutParticles(diagonal) }),
      ...(weights && { weights: withoutParticles(weights) }),
    };
    return { system: reduced };
  },
});
