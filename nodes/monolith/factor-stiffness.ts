import type { Data } from '../../src/data/data.ts';
import type { Factor } from '../../src/data/energy.ts';
import { defineNode, optional, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { stateInput } from '../energy/sockets.ts';
import { Elasticity } from '../solids/elasticity.ts';
import { MONOLITH_PAPER, solidInputs } from '../solids/sockets.ts';
import { rowsIn } from '../solids/tables.ts';
import { blockOf } from '../solids/unknowns.ts';
import { bandedFactor } from './banded-factor.ts';
import { StiffnessWire } from './wires.ts';

function diagonalFactor(recorder: Recorder, k: Data): Factor {
  const multiply = (u: Data): Data => recorder.compute(k.type, 'sqrt(k) * u', { k, u });
  const diagonal = (weights: Data): Data => recorder.compute(k.type, 'weights * k', { k, weights });
  return { block: 'vertices', multiply, transposed: multiply, diagonal };
}

export default defineNode({
  type: 'factor-stiffness',
  label: 'Factor Stiffness',
  keywords: 'ldlt cholesky hessian monolith',
  help: "Writes a mesh's stiffness, made positive element by element, as a product. A solve then need not invert it.",
  equation: String.raw`K = L L^T
    \text{ldlt: } K = Q C Q^T, \quad L = Q \sqrt{C}`,
  citation: MONOLITH_PAPER,
  inputs: { elastic: solidInputs.elastic, state: stateInput },
  params: {
    method: structural.choice(
      ['element', 'ldlt', 'diagonal'],
      'Element has columns for each element, and no fill. Ldlt has fewer, but takes a pass for each, and suits small meshes. Diagonal is not exact: it holds bodies back.',
    ),
  },
  outputs: { stiffness: optional(StiffnessWire, 'For Monolith Assemble.') },
  build(recorder, { elastic, state, method }) {
    if (!elastic) return { stiffness: undefined };
    const elements = new Elasticity(recorder, elastic);
    const x = blockOf(state, 'vertices', rowsIn(elastic.vertices.rest));
    const factor = {
      element: () => elements.factor(x),
      ldlt: () => bandedFactor(recorder, elastic, elements.tangent(x, { projected: true })),
      diagonal: () => diagonalFactor(recorder, elements.diagonal()),
    }[method]();
    return { stiffness: { kind: 'Stiffness' as const, factor } };
  },
});
