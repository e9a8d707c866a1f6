import { LinearSystemWire, type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { inertiaTerm } from '../energy/inertia-term.ts';
import { energyOutput, OPTIMIZATION_PAPER } from '../energy/sockets.ts';
import { withTerm } from '../energy/terms.ts';
import { dtInput } from '../grid/sampling.ts';
import { mapEntries, zerosLike } from '../solver/vectors.ts';
import { accelerationOf, massOf, velocityOf } from './motion.ts';
import { dimOf, solidInputs } from './sockets.ts';

export default defineNode({
  type: 'solid-inertia',
  label: 'Solid Inertia',
  keywords: 'mass matrix gravity backward euler rigid',
  help: "The cost to solids of leaving free flight under gravity, their applied forces and the fluid's. With the potentials, its minimum is a backward Euler step.",
  equation: String.raw`E(x) = \frac{1}{2 \Delta t^2} \|x - \Delta t \, v^*\|_M^2
    v^* = v + \Delta t \, (g + M^{-1} f)`,
  citation: OPTIMIZATION_PAPER,
  adds: ['inertia'],
  inputs: { ...solidInputs, dt: dtInput },
  params: { gravity: live.vector([0, -9.81, 0], 'A uniform acceleration.', { unit: 'm/s^2' }) },
  outputs: {
    ...energyOutput,
    velocity: socket(UnknownsWire, 'v*: at the end of a step of free flight.'),
    system: socket(LinearSystemWire, 'M v = M v*, over the velocities of vertices and bodies.'),
  },
  build(recorder, { dt: { value: dt }, gravity, ...solids }) {
    dimOf(solids);
    const [v, mass] = [velocityOf(recorder, solids, dt), massOf(recorder, solids)];
    const free = mapEntries(recorder, 'v + dt * a', { v, a: accelerationOf(recorder, solids, gravity.value) }, { dt });
    const span = recorder.compute('f32', 'max(dt, 1e-12)', { dt });
    const [coasting, falling] = [v, free].map((speed) => mapEntries(recorder, 'span * speed', { speed }, { span }));
    const term = inertiaTerm(recorder, mass, falling, recorder.compute('f32', '1.0 / (span * span)', { span }));
    const inertia = { mass, offset: zerosLike(recorder, v), span, dt, moving: span, coasting, falling };
    const multiply = (u: Unknowns): Unknowns => mapEntries(recorder, 'mass * u', { u, mass });
    const diagonal = mapEntries(recorder, 'package::lib::space::Vec(mass)', { v, mass });
    return {
      energy: { ...withTerm(undefined, term), inertia },
      velocity: free,
      system: { kind: 'LinearSystem' as const, rhs: multiply(free), multiply, diagonal },
    };
  },
});
