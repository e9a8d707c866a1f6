import type { Data } from '../../src/data/data.ts';
import type { Inertia } from '../../src/data/energy.ts';
import { defineNode, live } from '../../src/eval/node.ts';
import { energyInput, energyOutput, OPTIMIZATION_PAPER } from '../energy/sockets.ts';
import { withTerm } from '../energy/terms.ts';
import { Elasticity } from './elasticity.ts';
import { solidInputs } from './sockets.ts';
import { quadraticTerm, vertexTerm } from './vertex-term.ts';

export default defineNode({
  type: 'damping-energy',
  label: 'Damping Energy',
  keywords: 'rayleigh viscous solid',
  help: "Lagged Rayleigh damping, which slows a mesh's vibration but not its flight.",
  equation: String.raw`E(x) = \frac{k}{2 \Delta t} \, x^T K_+ x
    K_+ = \text{the projected stiffness at the start of the step}`,
  citation: OPTIMIZATION_PAPER,
  inputs: { elastic: solidInputs.elastic, energy: energyInput('inertia') },
  params: {
    damping: live.number(0.01, 'k. Vibration with a shorter period than about 3 k does not ring.', {
      unit: 's',
      min: 0,
    }),
  },
  outputs: energyOutput,
  build(recorder, { elastic, energy, damping }) {
    if (!elastic) return { energy };
    const elements = new Elasticity(recorder, elastic);
    const scale = recorder.compute('f32', 'k / span', { k: damping.value, span: (energy.inertia as Inertia).span });
    const scaled = (a: Data): Data => recorder.compute(a.type, 'scale * a', { a, scale });
    const term = quadraticTerm(recorder, {
      product: (u) => scaled(elements.product(elements.tangent(undefined, { projected: true }), u)),
      diagonal: () => scaled(elements.diagonal()),
      factor: () => elements.factor(undefined, { scale }),
    });
    return { energy: withTerm(energy, vertexTerm(recorder, elastic, term)) };
  },
});
