import { defineNode, structural } from '../../src/eval/node.ts';
import { energyOutput, otherTermsInput } from '../energy/sockets.ts';
import { withTerm } from '../energy/terms.ts';
import { Elasticity } from './elasticity.ts';
import { MONOLITH_PAPER, solidInputs } from './sockets.ts';
import { vertexTerm, withoutMesh } from './vertex-term.ts';

const CONTRACT = 'package::lib::matrix::contract';

export default defineNode({
  type: 'elastic-potential',
  label: 'Elastic Potential',
  keywords: 'fem finite elements energy force hessian stiffness',
  help: "The energy stored in a mesh's elements, as a function of its vertices' displacement over the step.",
  equation: String.raw`E(x) = \sum_e V_e \, \psi(F_e), \quad F = D_s D_m^{-1}`,
  citation: MONOLITH_PAPER,
  inputs: { elastic: solidInputs.elastic, energy: otherTermsInput },
  params: {
    projected: structural.boolean(true, "Makes each element's Hessian positive semidefinite."),
    rotations: structural.boolean(true, 'Off, every material is linear elasticity, which swells as it turns.'),
  },
  outputs: energyOutput,
  build(recorder, { elastic, energy, projected, rotations }) {
    if (!elastic) return { energy: withoutMesh(energy) };
    const elements = new Elasticity(recorder, elastic, !rotations);
    const term = vertexTerm(recorder, elastic, {
      value: (x) => recorder.reduce('f32', 'sum', 'energy', { energy: elements.response(elements.strain(x)).energy }),
      change(x, step) {
        const [start, added] = [elements.strain(x), elements.gradientOf(step)];
        const { energy: after, stress } = elements.response(elements.sum(start, added));
        // A turned element's strain is rounded to a share of 1, not of itself.
        const rounding = `4e-7 * (abs(before) + abs(after) + sqrt(${CONTRACT}(stress, stress)))`;
        const parts = `vec3f(after - before, ${CONTRACT}(stress, added), ${rounding})`;
        return recorder.reduce('vec3f', 'sum', parts, {
          before: elements.response(start).energy,
          after,
          stress,
          added,
        });
      },
      gradient: (x) => elements.gradient(x),
      product: (x, u) => elements.product(elements.tangent(x, { projected }), u),
      diagonal: () => elements.diagonal(),
      gradientAtRest: () => elements.gradient(),
      bound: () => elements.bound(),
      factor: (x) => elements.factor(x),
    });
    return { energy: withTerm(energy, term) };
  },
});
