import type { Data } from '../../src/data/data.ts';
import { LinearSystemWire, type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { dtInput } from '../grid/sampling.ts';
import { Elasticity } from './elasticity.ts';
import { accelerationOf, drivenVelocity } from './motion.ts';
import { elasticInput } from './sockets.ts';
import { rowsIn } from './tables.ts';
import { blockOf, unknownsOf } from './unknowns.ts';

export default defineNode({
  type: 'corotated-system',
  label: 'Corotated System',
  keywords: 'fem linear backward euler rayleigh stiffness warping',
  help: "One linear backward Euler step of a mesh. The force is the material's own, and K is its stiffness at rest, turned with each element.",
  equation: String.raw`(M / \Delta t + D + \Delta t \, K) \, v' = M v / \Delta t + f_\text{elastic} + f
    K = \sum_e R_e K_e R_e^T, \quad D = \tau_M M + \tau_K K`,
  citation:
    'Zarifi and Batty, A Positive-Definite Cut-Cell Method for Strong Two-Way Coupling Between Fluids and Deformable Bodies, 2017',
  inputs: { elastic: elasticInput, dt: dtInput },
  params: {
    gravity: live.vector([0, -9.81, 0], 'A uniform acceleration.', { unit: 'm/s^2' }),
    drag: live.number(0, 'τ_M, which slows all motion.', { unit: '1/s', min: 0 }),
    damping: live.number(0, 'τ_K, which slows vibration.', { unit: 's', min: 0 }),
  },
  outputs: {
    system: socket(LinearSystemWire, 'Positive definite, over the velocities of the vertices that are not pinned.'),
    guess: socket(UnknownsWire, 'Their present velocity, for Linear Solve.'),
  },
  build(recorder, { elastic, dt: { value: dt }, gravity, drag, damping }) {
    const {
      mass,
      pin,
      rest: { type },
    } = elastic.vertices;
    const elements = new Elasticity(recorder, elastic);
    const tangent = elements.tangent(undefined, { frozen: true });
    const rates = { mass, pin, dt, drag: drag.value, damping: damping.value };
    const free = (expression: string, args: Record<string, Data>): Unknowns =>
      unknownsOf({ vertices: recorder.compute(type, `f32(pin == 0.0) * (${expression})`, { ...args, ...rates }) });
    const v = drivenVelocity(recorder, elastic, dt);
    const rhs = free('mass * (v / dt + a) - g - (dt + damping) * held', {
      v,
      a: accelerationOf(recorder, { elastic }, gravity.value).blocks.vertices,
      g: elements.gradient(),
      held: elements.product(tangent, recorder.compute(type, 'f32(pin > 0.0) * v', { v, pin })),
    });
    const multiply = (vector: Unknowns): Unknowns => {
      const u = free('u', { u: blockOf(vector, 'vertices', rowsIn(pin)) }).blocks.vertices;
      return free('mass * (1.0 / dt + drag) * u + (dt + damping) * ku', { u, ku: elements.product(tangent, u) });
    };
    const diagonal = free('mass * (1.0 / dt + drag) + (dt + damping) * k', { k: elements.diagonal() });
    return { system: { kind: 'LinearSystem' as const, rhs, multiply, diagonal }, guess: free('v', { v }) };
  },
});
