import { type Data, matrixType } from '../../src/data/data.ts';
import { type LinearSystem, LinearSystemWire, type Unknowns } from '../../src/data/operators.ts';
import { defineNode, live, socket, structural } from '../../src/eval/node.ts';
import { elasticInputs } from '../energy/elastic-term.ts';
import { dtInput, velocityInput } from '../grid/sockets.ts';
import { AUGMENTED_PAPER } from '../heat/thermal.ts';
import { applyTangent, moduliOf, tangentOf } from '../materials/response.ts';
import { squaredNorm } from '../solver/vectors.ts';
import { gradientOfFaces, sumSlopes } from '../transfer/face-slopes.ts';
import { checkGrid } from '../transfer/weights.ts';
import { massInput, openInput } from './sockets.ts';

const LIB = 'package::lib::matrix';

export default defineNode({
  type: 'deviatoric-assemble',
  label: 'Deviatoric Assemble',
  keywords: 'shear implicit faces',
  help: 'One Newton step for the shear stress, on faces. K is the stiffness at the start of the step. It is never formed, and may be indefinite: solve it by MINRES.',
  equation: String.raw`(M + \theta \Delta t^2 K) \, v^* = M b`,
  citation: AUGMENTED_PAPER,
  inputs: {
    ...elasticInputs,
    pushed: velocityInput('b: after gravity and the force of the present stress.'),
    velocity: velocityInput('After gravity alone, and Face Collide. The unknown is v* less this.'),
    mass: massInput,
    open: openInput,
    dt: dtInput,
  },
  params: {
    weight: live.number(1, "θ: 1 is backward Euler, and the paper's 0.5 damps less.", { min: 0.5, max: 1 }),
    stiffness: structural.choice(
      ['exact', 'rest'],
      "The energy's Hessian, or that of the material at rest, which is faster and never indefinite.",
    ),
  },
  outputs: { system: socket(LinearSystemWire, 'Over the faces that have mass and do not collide.') },
  build(recorder, { particles, material, weights, pushed, velocity, mass, open, dt, weight, stiffness }) {
    checkGrid(weights, 'velocity', velocity);
    const { domain } = velocity;
    const { type } = velocity.values;
    const matrix = matrixType(domain.dim);
    const vector = (formula: string, args: Record<string, Data>): Unknowns => ({
      kind: 'Unknowns',
      domain,
      blocks: { faces: recorder.compute(type, `select(${type}(), ${formula}, m > ${type}())`, { m, ...args }) },
    });
    const m = recorder.compute(type, 'open * mass', { open: open.values, mass: mass.values });
    // Over this time a viscosity acts in full, whatever the weight.
    const lead = recorder.compute('f32', 'weight * dt', { weight: weight.value, dt: dt.value });
    const scale = { lead, dt: dt.value, volume: particles.attributes.volume };
    const moduli = moduliOf(recorder, particles, material, lead);
    const shear = recorder.compute('f32', 'lead * dt * volume * max(moduli.x, 0.0)', { ...scale, moduli }, particles);
    const exact = (): ((gradient: Data) => Data) => {
      const still = recorder.compute(matrix, `${matrix}()`, {}, particles);
      const tangent = tangentOf(recorder, particles, material, still, lead);
      return (gradient) => {
        const stress = applyTangent(recorder, particles, tangent, gradient);
        return recorder.compute(matrix, 'lead * dt * volume * stress', { ...scale, stress }, particles);
      };
    };
    const atRest = (gradient: Data): Data =>
      recorder.compute(
        matrix,
        `2.0 * shear * ${LIB}::deviator(${LIB}::symmetric(gradient))`,
        { shear, gradient },
        particles,
      );
    const fluxOf = stiffness === 'exact' ? exact() : atRest;
    const pull = (u: Data): Data =>
      sumSlopes(recorder, particles, weights, fluxOf(gradientOfFaces(recorder, particles, weights, u)));
    const everywhere = recorder.compute(
      matrix,
      `${matrix}(${Array(domain.dim ** 2).fill('shear')})`,
      { shear },
      particles,
    );
    const v = velocity.values;
    const rhs = vector('m * (b - v) - pull', { b: pushed.values, v, pull: pull(v) });
    const norm = vector('1.0 / m', {});
    const system: LinearSystem = {
      kind: 'LinearSystem',
      domain,
      rhs,
      multiply: ({ blocks: { faces: u } }) => vector('m * u + pull', { u, pull: pull(u) }),
      diagonal: vector('m + k', { k: sumSlopes(recorder, particles, weights, everywhere, true) }),
      weights: norm,
      // In free fall the right-hand side is all rounding, and the momentum says what is small.
      reference: recorder.compute('f32', 'max(forces, momentum)', {
        forces: squaredNorm(recorder, rhs, norm),
        momentum: squaredNorm(recorder, vector('m * v', { v }), norm),
      }),
    };
    return { system };
  },
});
