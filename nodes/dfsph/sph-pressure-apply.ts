import { own } from '../../src/data/code.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { particlesOf } from '../energy/particle-block.ts';
import { dtInput } from '../grid/sockets.ts';
import { DFSPH_PAPER, PRESSURE_MODULE, pressureInput, surroundingInputs, surroundings } from './surroundings.ts';

export default defineNode({
  type: 'sph-pressure-apply',
  label: 'SPH Pressure Apply',
  keywords: 'dfsph force gradient',
  help: 'Accelerates particles by a pressure, against one another and against the samples of solids.',
  equation: String.raw`v_i \leftarrow v_i - \frac{\Delta t}{\rho_0} \Big(\sum_j V_j (p_i + p_j) \nabla W_{ij} + \sum_b V_b \, p_i \nabla W_{ib}\Big)`,
  citation: DFSPH_PAPER,
  inputs: { ...surroundingInputs, pressure: pressureInput, dt: dtInput },
  params: { keep: structural.boolean(false, 'Keeps it as attribute "pressure", for the next step to start from.') },
  outputs: { particles: socket(ParticlesWire, 'With the new velocity.') },
  build(recorder, values) {
    const { particles, dt, keep } = values;
    const { velocity, mass } = particles.attributes;
    const pressure = particlesOf(values.pressure, particles);
    const { result } = recorder.kernel({
      module: PRESSURE_MODULE,
      entry: 'push',
      over: particles,
      args: { ...surroundings(values), pressure, velocity: own(velocity), mass: own(mass), dt: dt.value },
      write: { result: velocity.type },
    });
    const kept = keep && { pressure: recorder.compute('f32', 'pressure', { pressure }, particles) };
    return { particles: withAttributes(particles, { velocity: result, ...kept }) };
  },
});
