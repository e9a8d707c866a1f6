import { type Args, Code, once } from '../../src/data/code.ts';
import type { Data, ElementType } from '../../src/data/data.ts';
import type { EnergyTerm } from '../../src/data/energy.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { socket, type ValuesOf } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { MaterialWire } from '../materials/material.ts';
import { applyTangent, energyOf, moduliOf, stressOf, tangentOf } from '../materials/response.ts';
import { forceOf } from '../transfer/deposit.ts';
import { gatherNodes, nodeSampler } from '../transfer/gather-nodes.ts';
import { occupiedTiles } from '../transfer/node-bins.ts';
import { scatterNodes, vectorsIn } from '../transfer/scatter-nodes.ts';
import { WeightsWire } from '../transfer/weights.ts';
import { nodesOf, onNodes } from './terms.ts';

const CONTRACT = 'package::lib::matrix::contract';

export const elasticInputs = {
  particles: socket(ParticlesWire, 'As P2G saw them.', { needs: ['volume'] }),
  material: socket(MaterialWire, 'What they are made of.'),
  weights: socket(WeightsWire, 'The same as for P2G.'),
};

/** The sum of V0 ψ((I + ∇x) F) over the particles, for a displacement x of the nodes that takes the time `dt`. */
export function elasticTerm(
  recorder: Recorder,
  { particles, material, weights }: ValuesOf<typeof elasticInputs>,
  dt?: Data,
): EnergyTerm {
  const { domain } = weights;
  const { dim } = particles;
  const { position, volume } = particles.attributes;
  const gradientOf = (x: Unknowns): Data => gatherNodes(recorder, particles, weights, nodesOf(x)).gradient;
  const summed = (type: ElementType, expression: string, args: Record<string, Data>): Data =>
    recorder.reduce(type, 'sum', `volume * ${expression}`, { volume, ...args }, particles);
  const spread = (stress: Data): Unknowns => {
    const force = forceOf(recorder, particles, weights, stress);
    return onNodes(domain, recorder.compute(force.type, '-force', { force }));
  };
  const scattered = (module: string, args: Args, gathers = false): Unknowns => {
    const sums = scatterNodes(recorder, particles, weights, new Code(module, { volume, ...args }), dim, gathers);
    return onNodes(domain, vectorsIn(recorder, sums, dim));
  };
  const diagonal = scattered('energy/rest_diagonal', { moduli: once(moduliOf(recorder, particles, material, dt)) });
  return {
    value: (x) => summed('f32', 'density', { density: energyOf(recorder, particles, material, gradientOf(x), dt) }),
    change(x, step) {
      // The step's own gradient keeps digits that the difference of two gathers would lose.
      const [start, added] = [gradientOf(x), gradientOf(step)];
      const end = recorder.compute(start.type, 'start + added', { start, added }, particles);
      const [before, after] = [start, end].map((at) => energyOf(recorder, particles, material, at, dt));
      const stress = stressOf(recorder, particles, material, end, dt);
      // A turned particle's strain is rounded to a share of 1, not of itself.
      const rounding = `4e-7 * (abs(before) + abs(after) + sqrt(${CONTRACT}(stress, stress)))`;
      const parts = `vec3f(after - before, ${CONTRACT}(stress, added), ${rounding})`;
      return summed('vec3f', parts, { before, after, stress, added });
    },
    gradient: (x) => spread(stressOf(recorder, particles, material, gradientOf(x), dt)),
    product(x, u) {
      const tangent = recorder.shared('tangent', [nodesOf(x), nodesOf(diagonal)], () =>
        tangentOf(recorder, particles, material, gradientOf(x), dt),
      );
      if (weights.listed || weights.split) return spread(applyTangent(recorder, particles, tangent, gradientOf(u)));
      const { side } = occupiedTiles(recorder, particles, weights);
      const motion = nodeSampler(weights, nodesOf(u), side);
      return scattered(
        'energy/stiffness',
        { position, tangent: tangent.coefficients, dense: tangent.dense, motion },
        true,
      );
    },
    diagonal: () => diagonal,
    grain: domain.dx,
  };
}
