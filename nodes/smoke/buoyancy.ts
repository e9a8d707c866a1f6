import { CellFieldWire } from '../../src/data/fields.ts';
import { defineNode, live, optional } from '../../src/eval/node.ts';
import { dtInput, numbersOf, velocityInput } from '../grid/sockets.ts';

export default defineNode({
  type: 'buoyancy',
  label: 'Buoyancy',
  keywords: 'smoke boussinesq force lift heat',
  help: 'Lifts the air by its heat and by the smoke in it.',
  equation: String.raw`u \leftarrow u + \Delta t \, (\alpha \rho + \beta (T - T_0)) \, \text{up}`,
  citation: 'Fedkiw, Stam and Jensen, Visual Simulation of Smoke, 2001',
  inputs: {
    velocity: velocityInput('Before the force.'),
    dt: dtInput,
    density: optional(CellFieldWire, 'Of the smoke.'),
    temperature: optional(CellFieldWire, 'Of the air.'),
  },
  params: {
    densityLift: live.number(0, 'The acceleration at density 1. Soot that sinks has a negative one.', {
      unit: 'm/s^2',
    }),
    thermalLift: live.number(1, 'The acceleration for each degree above the ambient.', { unit: 'm/s^2' }),
    ambient: live.number(0, 'The temperature of air that neither rises nor sinks.'),
    up: live.vector([0, 1, 0], 'The direction of the lift.'),
  },
  outputs: { velocity: velocityInput('After the force.', { spoils: ['divergence-free'], keeps: 'velocity' }) },
  build(recorder, { velocity, dt, density, temperature, densityLift, thermalLift, ambient, up }) {
    const pushed = recorder.kernel({
      module: 'smoke/smoke',
      entry: 'buoyancy',
      over: velocity.domain.nodes,
      args: {
        domain: velocity.domain.code,
        dt: dt.value,
        density: density && numbersOf('density', density),
        temperature: temperature && numbersOf('temperature', temperature),
        density_lift: densityLift.value,
        thermal_lift: thermalLift.value,
        ambient: ambient.value,
        up: up.value,
      },
      write: { velocity: velocity.values },
    });
    return { velocity: { ...velocity, values: pushed.velocity } };
  },
});
