import { UnknownsWire } from '../../src/data/operators.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { SolidMeshWire } from '../../src/data/solids.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import { particlesOf } from '../energy/particle-block.ts';
import { dtInput } from '../grid/sockets.ts';
import { withVertices } from '../solids/body.ts';
import { solidInputs } from '../solids/sockets.ts';
import { rowsIn } from '../solids/tables.ts';
import { blockOf } from '../solids/unknowns.ts';
import { checkBodies } from './scene.ts';

const VELOCITY = 'u / max(dt, 1e-12)';

export default defineNode({
  type: 'apply-displacement',
  label: 'Apply Displacement',
  keywords: 'advance move sph barrier',
  help: 'Moves particles and vertices by what a minimisation found, pinned ones too, so that nothing goes where collision detection has not been.',
  equation: String.raw`x' = x + u, \quad v' = u / \Delta t`,
  inputs: {
    particles: optional(ParticlesWire, 'At the start of the step.'),
    elastic: solidInputs.elastic,
    state: socket(UnknownsWire, 'u.', { unit: 'm' }),
    dt: dtInput,
  },
  params: { move: structural.boolean(true, 'Off, it sets only the velocity, as a prediction for further solves.') },
  outputs: {
    particles: optional(ParticlesWire, 'At the end of the step.'),
    elastic: optional(SolidMeshWire, 'At the end of the step.'),
  },
  build(recorder, { particles, elastic, state, dt: { value: dt }, move }) {
    checkBodies({ particles, elastic });
    const moved = { particles, elastic };
    if (particles) {
      const [u, { position }] = [particlesOf(state, particles), particles.attributes];
      moved.particles = withAttributes(particles, {
        position: move ? recorder.compute(u.type, 'position + u', { position, u }, particles) : position,
        velocity: recorder.compute(u.type, VELOCITY, { u, dt }, particles),
      });
    }
    if (elastic) {
      const { displacement } = elastic.vertices;
      const u = blockOf(state, 'vertices', rowsIn(displacement));
      moved.elastic = withVertices(elastic, {
        displacement: move ? recorder.compute(u.type, 'displacement + u', { displacement, u }) : displacement,
        velocity: recorder.compute(u.type, VELOCITY, { u, dt }),
      }).elastic;
    }
    return moved;
  },
});
