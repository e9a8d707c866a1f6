import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { NumberWire } from '../../src/data/small.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { FLUID_BOOK } from '../grid/papers.ts';
import { faceSampler } from '../grid/sampling.ts';
import { velocityInput } from '../grid/sockets.ts';
import { query, withMeshesArrived } from '../shapes/shape.ts';
import { checkDim } from './bins.ts';

export default defineNode({
  type: 'collide-particles',
  label: 'Collide Particles',
  help: "Moves particles out of walls and solids, and gives those it moved the grid's velocity, with no affine part.",
  equation: String.raw`x \leftarrow x + (\epsilon - \phi(x)) \, n, \quad v \leftarrow u(x)`,
  citation: FLUID_BOOK,
  inputs: {
    particles: socket(ParticlesWire, 'After Advect.', { needs: ['velocity'] }),
    velocity: velocityInput('The grid velocity. Its domain gives the walls.'),
    collider: optional(ColliderWire, 'The solids.'),
    dt: optional(
      NumberWire,
      'The substep, over which a moving solid has gone on. Unwired, the collider is at its end already.',
      { unit: 's' },
    ),
  },
  outputs: { particles: socket(ParticlesWire, 'Outside all solids.') },
  build(recorder, { particles, velocity, collider, dt }) {
    checkDim(particles, velocity.domain);
    const args = {
      domain: velocity.domain.code,
      flow: faceSampler(velocity),
      solid: query(collider && dt ? withMeshesArrived(recorder, collider, dt.value) : collider),
      dt: dt?.value ?? 0,
    };
    const write = {
      position: particles.attributes.position,
      velocity: particles.attributes.velocity,
      affine: particles.attributes.affine,
    };
    return {
      particles: withAttributes(
        particles,
        recorder.kernel({ module: 'particles/collide', over: particles, args, write }),
      ),
    };
  },
});
