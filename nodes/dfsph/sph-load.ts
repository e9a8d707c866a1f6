import { own } from '../../src/data/code.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { RigidBodiesWire } from '../../src/data/solids.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { particlesOf } from '../energy/particle-block.ts';
import { spreadForces } from '../partitioned/samples.ts';
import { listsOf, NeighboursWire } from '../sph/neighbours.ts';
import { BOUNDARY_PAPER, PRESSURE_MODULE, pressureInput } from './surroundings.ts';

export default defineNode({
  type: 'sph-load',
  label: 'SPH Load',
  keywords: 'dfsph force torque coupling',
  help: 'The force and torque on rigid bodies: the opposite of what their samples do to the liquid in SPH Pressure Apply.',
  equation: String.raw`f_b = V_b \sum_i V_i \, p_i \nabla W_{ib}`,
  citation: BOUNDARY_PAPER,
  inputs: {
    samples: socket(ParticlesWire, 'Of the bodies, from Move Samples.', { needs: ['volume', 'body'] }),
    particles: socket(ParticlesWire, 'The liquid.', { needs: ['volume'] }),
    neighbours: socket(NeighboursWire, 'The particles round each sample.'),
    pressure: pressureInput,
    rigid: socket(RigidBodiesWire, 'At the start of the step.'),
  },
  outputs: { load: socket(UnknownsWire, 'In newtons, for Fluid Load.') },
  build(recorder, { samples, particles, neighbours, pressure, rigid }) {
    const { position, volume, startPosition = position } = samples.attributes;
    const args = {
      near: listsOf(neighbours, samples, particles),
      position: particles.attributes.position,
      volume: particles.attributes.volume,
      pressure: particlesOf(pressure, particles),
      sample_position: own(position),
      sample_volume: own(volume),
    };
    const { result } = recorder.kernel({
      module: PRESSURE_MODULE,
      entry: 'load',
      over: samples,
      args,
      write: { result: position.type },
    });
    // Arms are measured as the bodies stand, at the start of the step.
    return { load: spreadForces(recorder, withAttributes(samples, { position: startPosition }), { rigid }, result) };
  },
});
