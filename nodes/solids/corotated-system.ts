import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, socket, structural } from '../../src/eval/node.ts';
import { dtInput } from '../grid/sockets.ts';
import { mapEntries } from '../solver/vectors.ts';
import { Elasticity } from './elasticity.ts';
import { linearStep, solidSystem } from './linear-step.ts';
import { accelerationOf, massOf, velocityOf } from './motion.ts';
import { dimOf, solidInputs } from './sockets.ts';
import { unknownsOf } from './unknowns.ts';

export default defineNode({
  type: 'corotated-system',
  label: 'Corotated System',
  keywords: 'fem linear backward euler rayleigh stiffness warping',
  help: "One linear backward Euler step of solids. The force is the material's own, linearised once with the stiffness K. Rigid bodies have only their mass.",
  equation: String.raw`(M / \Delta t + D + \Delta t \, K) \, v' = M v / \Delta t + f_\text{elastic} + f
    K = \sum_e R_e K_e R_e^T, \quad D = \tau_M M + \tau_K K`,
  citation:
    'Zarifi and Batty, A Positive-Definite Cut-Cell Method for Strong Two-Way Coupling Between Fluids and Deformable Bodies, 2017',
  adds: ['step', 'diagonal'],
  inputs: { ...solidInputs, dt: dtInput },
  params: {
    gravity: live.vector([0, -9.81, 0], 'A uniform acceleration.', { unit: 'm/s^2' }),
    drag: live.number(0, 'τ_M, which slows all motion.', { unit: '1/s', min: 0 }),
    damping: live.number(0, 'τ_K, which slows vibration.', { unit: 's', min: 0 }),
    stiffness: structural.choice(
      ['rest', 'tangent'],
      "K is the stiffness at rest, turned with each element, or the material's own in the present pose, made positive.",
    ),
  },
  outputs: {
    system: socket(
      LinearSystemWire,
      'Positive definite, over the velocities of rigid bodies and of the vertices that are not pinned.',
    ),
    guess: socket(UnknownsWire, 'Their present velocity, for Linear Solve.'),
  },
  build(recorder, { dt: { value: dt }, gravity, drag, damping: { value: damping }, stiffness, ...solids }) {
    dimOf(solids);
    const { elastic } = solids;
    const v = velocityOf(recorder, solids, dt);
    const flight = mapEntries(
      recorder,
      'v + dt * a',
      { v, a: accelerationOf(recorder, solids, gravity.value) },
      { dt },
    );
    const step = linearStep(recorder, {
      solids,
      dt,
      inertia: recorder.compute('f32', '1.0 / dt + drag', { dt, drag: drag.value }),
      stiffness: recorder.compute('f32', 'dt + damping', { dt, damping }),
      damping,
      frozen: stiffness === 'rest',
      velocity: v,
      flight,
    });
    const momentum = mapEntries(recorder, 'mass * flight / dt', { flight, mass: massOf(recorder, solids) }, { dt });
    let { vertices } = momentum.blocks;
    if (elastic && step.elements) {
      const driven = recorder.compute(vertices.type, 'f32(pin > 0.0) * v', {
        v: v.blocks.vertices,
        pin: elastic.vertices.pin,
      });
      vertices = recorder.compute(vertices.type, 'momentum - g - held', {
        momentum: vertices,
        g: new Elasticity(recorder, elastic).gradient(),
        held: elastic.pins.length ? step.elements.product(driven) : 0,
      });
    }
    const rhs = step.free(unknownsOf({ ...momentum.blocks, vertices }));
    return { system: solidSystem(recorder, step, () => rhs), guess: step.free(v) };
  },
});
