import type { Data } from '../../src/data/data.ts';
import { defineNode, live } from '../../src/eval/node.ts';
import { particleQuadratic } from '../energy/particle-block.ts';
import { energyOutput, otherTermsInput, PROXY_THESIS } from '../energy/sockets.ts';
import { withTerm } from '../energy/terms.ts';
import { dtInput } from '../grid/sockets.ts';
import { neighboursInput } from './neighbours.ts';
import { measuredInput, PairOperators } from './operators.ts';

export default defineNode({
  type: 'viscosity-potential',
  label: 'Viscosity Potential',
  keywords: 'sph laplacian energy',
  help: "An SPH liquid's viscosity, as an energy. Its forces act along each pair's line, so they keep momentum and spin.",
  equation: String.raw`E(u) = \frac{\nu}{4 \Delta t} \sum_i \sum_j u_{ij}^T V_{ij} u_{ij}
    V_{ij} = \frac{4 (d + 2) m^2}{\rho_i + \rho_j} \frac{-\nabla W_{ij} \, x_{ij}^T}{\|x_{ij}\|^2 + 0.01 H^2}`,
  citation: PROXY_THESIS,
  inputs: { particles: measuredInput, neighbours: neighboursInput, dt: dtInput, energy: otherTermsInput },
  params: { viscosity: live.number(0.005, 'Dynamic: ν times the rest density.', { unit: 'Pa s', min: 0 }) },
  outputs: energyOutput,
  build(recorder, { particles, neighbours, dt, energy, viscosity }) {
    const operators = new PairOperators(recorder, particles, neighbours);
    // One rest volume for all, as in the thesis, keeps a pair's two forces equal.
    const rate = recorder.compute('f32', 'mu * all / (max(f32(count), 1.0) * max(dt, 1e-12))', {
      mu: viscosity.value,
      all: recorder.reduce('f32', 'sum', 'volume', { volume: particles.attributes.volume }, particles),
      count: particles.count,
      dt: dt.value,
    });
    const scaled = (values: Data): Data => recorder.compute(values.type, 'rate * values', { values, rate });
    const product = (u: Data): Data => scaled(operators.differences(u).laplacian);
    const term = particleQuadratic(recorder, particles, {
      value: (x) => recorder.reduce('f32', 'sum', '0.5 * dot(x, force)', { x, force: product(x) }),
      gradient: product,
      product,
      blocks: scaled(operators.survey().blocks),
    });
    return { energy: withTerm(energy, term) };
  },
});
