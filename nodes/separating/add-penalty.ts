import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { entriesOf, type StencilSystem, stencilSystem } from '../solver/stencil-system.ts';
import { cellsOf, onCells, systemInput, zerosLike } from '../solver/vectors.ts';
import { type BandSystem, CITATION } from './band.ts';
import { policySocket } from './policy.ts';

export default defineNode({
  type: 'add-penalty',
  label: 'Add Penalty',
  keywords: 'lcp separating',
  help: 'The linear system in which a stiff spring holds the pressure near zero in the cells that let go.',
  equation: String.raw`(A + r \, \Pi \operatorname{diag} A) \, x = b
    \Pi = \operatorname{diag}(\text{policy})`,
  citation: CITATION,
  inputs: {
    system: systemInput('separating', 'stencil'),
    policy: policySocket('From Policy Update, by the penalty rule.'),
    x: optional(UnknownsWire, 'A guess. Unwired, it is zero.'),
  },
  params: {
    strength: live.number(1e5, 'r. The suction left is about 1 / r, so it must be well above 1 / tolerance.', {
      min: 1,
      max: 1e12,
    }),
  },
  outputs: {
    system: socket(LinearSystemWire, 'For Linear Solve, with at least a Jacobi preconditioner.'),
    x: socket(
      UnknownsWire,
      'The guess, with zero in the penalised cells: any other would start with a residual r times as large.',
    ),
  },
  build(recorder, { system, policy, x, strength }) {
    const { domain, stencil, separating } = system as StencilSystem & BandSystem;
    const guess = entriesOf(stencil, x ?? zerosLike(recorder, system.rhs));
    const stiffened = recorder.kernel({
      module: 'separating/policy',
      entry: 'add_penalty',
      over: stencil.diagonal.set,
      args: { policy: policy.values, separating, strength: strength.value },
      write: { leak: stencil.leak, diagonal: stencil.diagonal },
    });
    const args = { guess, before: stencil.diagonal, after: stiffened.diagonal };
    return {
      system: stencilSystem(recorder, domain, { ...stencil, ...stiffened }, cellsOf(system.rhs)),
      x: onCells(domain, recorder.compute('f32', 'select(0.0, guess, before == after)', args)),
    };
  },
});
