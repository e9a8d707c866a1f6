import { type Args, Code } from '../../src/data/code.ts';
import { type Data, type ElementType, matrixType, SINGLE, vectorType } from '../../src/data/data.ts';
import type { EnergyTerm } from '../../src/data/energy.ts';
import { NodeFieldWire } from '../../src/data/fields.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { withAttributes } from '../../src/data/particles.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { energyOutput, otherTermsInput } from '../energy/sockets.ts';
import { massOnNodes, nodesOf, onNodes, withTerm } from '../energy/terms.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { forceOf } from '../transfer/deposit.ts';
import { gatherNodes, nodeSampler } from '../transfer/gather-nodes.ts';
import { occupiedTiles } from '../transfer/node-bins.ts';
import { scatterNodes } from '../transfer/scatter-nodes.ts';
import { WeightsWire } from '../transfer/weights.ts';
import { TENSION_PAPER } from './papers.ts';
import { samplesInput } from './samples.ts';

/** Whether a sample's force stays as it is at the start of the step. A negative tension has no minimum to find. */
const LAGS = { convex: 'f32(tension < 0.0)', definite: 'f32(tension < 0.0)', exact: '0.0', none: '1.0' };

export default defineNode({
  type: 'surface-energy',
  label: 'Surface Energy',
  keywords: 'tension capillary marangoni area',
  help: "Tension times area, as a function of the nodes' displacement. Its gradient holds both the pull of curvature and the flow towards higher tension.",
  equation: String.raw`E(x) = \sum_r k_r \, \|\text{cof}(F_r) \, dA_r\|
    F_r = I + \sum_i x_i \nabla w_{ir}^T`,
  citation: TENSION_PAPER,
  inputs: {
    samples: samplesInput('Surface Coefficient', 'tension'),
    weights: socket(WeightsWire, 'The same as for P2G.'),
    mass: socket(NodeFieldWire, 'From P2G. A node with none takes no force.', { unit: 'kg' }),
    energy: otherTermsInput,
  },
  params: {
    stiffness: structural.choice(
      ['convex', 'definite', 'exact', 'none'],
      'Convex adds the square of the shear within the surface over the step, and Newton then needs few iterations. Definite keeps the area, and drops the negative part of its Hessian. Both take a negative tension explicitly. With none, all tension is explicit.',
    ),
  },
  outputs: energyOutput,
  build(recorder, { samples, weights, mass: masses, energy: others, stiffness }) {
    const { domain } = weights;
    const { dim } = samples;
    const { position, area, tension } = samples.attributes;
    const mass = nodesOf(massOnNodes(masses));
    const energy = recorder.compute('f32', 'tension * length(area)', { tension, area }, samples);
    // A curve has no shear, and its length is convex as it is.
    const conformal = stiffness === 'convex' && dim === 3;
    const form = conformal ? 'package::tension::conformal' : 'package::tension::area';
    const lags = recorder.compute('f32', LAGS[stiffness], { tension }, samples);
    const stepOf = (x: Unknowns): Data => gatherNodes(recorder, samples, weights, nodesOf(x)).gradient;
    const summed = (type: ElementType, expression: string, args: Record<string, Data>): Data =>
      recorder.reduce(type, 'sum', expression, { energy, area, lags, ...args }, samples);
    const onMass = (expression: string, sums: Data): Unknowns => {
      const args = { sums: onSitesOf(recorder, mass, sums), mass };
      return onNodes(domain, recorder.compute(vectorType(dim), `f32(mass > 0.0) * ${expression}`, args));
    };
    const stiff = recorder.compute('f32', '(1.0 - lags) * energy', { lags, energy }, samples);
    const scattered = (module: string, args: Args, gathers = false): Unknowns => {
      const source = new Code(module, { energy: stiff, area, conformal, ...args });
      return onMass(`sums.${'xyz'.slice(0, dim)}`, scatterNodes(recorder, samples, weights, source, dim, gathers));
    };
    const gradientAt = (step: Data): Unknowns => {
      const stress = recorder.compute(
        step.type,
        `${form}::stress(area, (1.0 - lags) * step)`,
        { area, lags, step },
        samples,
      );
      return onMass('-sums', forceOf(recorder, withAttributes(samples, { volume: energy }), weights, stress));
    };
    const diagonal = scattered('tension/diagonal', {});
    const work = (step: string): string => `package::tension::area::first_order(area, ${step})`;
    const change = `select(${form}::change(area, step, added), vec3f(vec2f(${work('added')}), 4e-7 * abs(${work('added')})), lags > 0.0)`;
    const term: EnergyTerm = {
      value: (x) =>
        summed('f32', `energy * select(${form}::ratio(area, step), 1.0 + ${work('step')}, lags > 0.0)`, {
          step: stepOf(x),
        }),
      change: (x, s) =>
        summed('vec3f', `vec3f(energy, energy, abs(energy)) * ${change}`, { step: stepOf(x), added: stepOf(s) }),
      gradient: (x) => gradientAt(stepOf(x)),
      gradientAtRest: () => gradientAt(recorder.zeros(matrixType(dim), SINGLE)),
      product(x, u) {
        const motion = nodeSampler(weights, nodesOf(u), occupiedTiles(recorder, samples, weights).side);
        return scattered(
          'tension/stiffness',
          { position, step: stepOf(x), motion, exact: stiffness === 'exact' },
          true,
        );
      },
      diagonal: () => diagonal,
      grain: domain.dx,
    };
    return { energy: withTerm(others, term, domain) };
  },
});
