import { LinearSystemWire, type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { energyOutput, OPTIMIZATION_PAPER } from '../energy/sockets.ts';
import { dtInput } from '../grid/sockets.ts';
import { mapEntries } from '../solver/vectors.ts';
import { accelerationOf, freeFlight, massOf, velocityOf } from './motion.ts';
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
    const acceleration = accelerationOf(recorder, solids, gravity.value);
    const { energy, free } = freeFlight(recorder, { mass, velocity: v, acceleration, dt });
    const multiply = (u: Unknowns): Unknowns => mapEntries(recorder, 'mass * u', { u, mass });
    const diagonal = mapEntries(recorder, 'package::lib::space::Vec(mass)', { v, mass });
    return {
      energy,
      velocity: free,
      system: { kind: 'LinearSystem' as const, rhs: multiply(free), multiply, diagonal },
    };
  },
});
