import type { Data } from '../../src/data/data.ts';
import type { Inertia } from '../../src/data/energy.ts';
import { defineNode, live } from '../../src/eval/node.ts';
import { energyInput, energyOutput, OPTIMIZATION_PAPER } from '../energy/sockets.ts';
import { withTerm } from '../energy/terms.ts';
import { Elasticity } from './elasticity.ts';
import { solidInputs } from './sockets.ts';
import { vertexTerm } from './vertex-term.ts';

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
    const pull = (u: Data): Data => scaled(elements.product(elements.tangent(undefined, { projected: true }), u));
    const rise = 'vec3f(dot(dx + 0.5 * ds, s), dot(dx + ds, s), 2e-7 * dot(abs(dx) + abs(ds), abs(s)))';
    const term = vertexTerm(recorder, elastic, {
      value: (x) => recorder.reduce('f32', 'sum', '0.5 * dot(x, dx)', { x, dx: pull(x) }),
      change: (x, s) => recorder.reduce('vec3f', 'sum', rise, { s, dx: pull(x), ds: pull(s) }),
      gradient: pull,
      product: (_, u) => pull(u),
      diagonal: () => scaled(elements.diagonal()),
      factor: () => elements.factor(undefined, { scale }),
    });
    return { energy: withTerm(energy, term) };
  },
});
