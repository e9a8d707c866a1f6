import type { Data } from '../../src/data/data.ts';
import { defineNode, live, structural } from '../../src/eval/node.ts';
import { particleQuadratic } from '../energy/particle-block.ts';
import { energyOutput, otherTermsInput, PROXY_THESIS } from '../energy/sockets.ts';
import { withTerm } from '../energy/terms.ts';
import { neighboursInput } from './neighbours.ts';
import { measuredInput, PairOperators } from './operators.ts';

export default defineNode({
  type: 'incompressibility-potential',
  label: 'Incompressibility Potential',
  keywords: 'sph pressure bulk energy',
  help: "The cost of changing an SPH liquid's volume. It is quadratic in the displacement, so one linear solve minimises it.",
  equation: String.raw`E(u) = \sum_i \frac{k}{2} V_i (J_i - 1)^2
    J_i = J_i^n \Big(1 + \sum_j \frac{m_j}{\rho_j} (u_j - u_i) \cdot \nabla W_{ij}\Big)`,
  citation: PROXY_THESIS,
  inputs: { particles: measuredInput, neighbours: neighboursInput, energy: otherTermsInput },
  params: {
    stiffness: live.number(1e5, 'k. A pressure p squeezes the liquid by about p / k.', { unit: 'Pa', min: 0 }),
    freeSurface: structural.boolean(
      true,
      'Counts a particle that lacks neighbours as at rest. Off, as in the thesis, the surface is pulled in hard.',
    ),
  },
  outputs: energyOutput,
  build(recorder, { particles, neighbours, energy, stiffness, freeSurface }) {
    const operators = new PairOperators(recorder, particles, neighbours);
    const { volume, volumeRatio } = particles.attributes;
    const each = (expression: string, more: Record<string, Data> = {}): Data =>
      recorder.compute('f32', expression, { k: stiffness.value, volume, ...more }, operators.over);
    const ratio = each(freeSurface ? 'min(measured, 1.0)' : 'measured', { measured: volumeRatio });
    const weight = each('k * volume * ratio * ratio', { ratio });
    const { blocks, lean } = operators.survey(weight);
    const divergence = (u: Data): Data => operators.differences(u).divergence;
    const strain = (x: Data): Data => each('(ratio - 1.0) + ratio * d', { ratio, d: divergence(x) });
    const term = particleQuadratic(recorder, particles, {
      value: (x) => recorder.reduce('f32', 'sum', 'e', { e: each('0.5 * k * volume * s * s', { s: strain(x) }) }),
      gradient: (x) => operators.transposed(each('k * volume * ratio * s', { ratio, s: strain(x) }), lean),
      product: (u) => operators.transposed(recorder.compute('f32', 'weight * d', { weight, d: divergence(u) }), lean),
      blocks,
    });
    return { energy: withTerm(energy, term) };
  },
});
