import { SINGLE } from '../../src/data/data.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { SolidMeshWire } from '../../src/data/solids.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { MPM_THESIS } from '../materials/material.ts';
import { admit } from '../particles/births.ts';
import { positionsOf, withVertices } from '../solids/body.ts';
import { elasticInput, sharedDim } from '../solids/sockets.ts';
import { vertexParticles } from './vertices.ts';

export default defineNode({
  type: 'mesh-to-particles',
  label: 'Mesh To Particles',
  keywords: 'lagrangian mpm cloth rope merge',
  help: 'Adds a particle for each vertex, with its mass and velocity. These have no volume, and so no stress: the mesh gives their forces. It belongs before the Simulation zone.',
  equation: String.raw`m_p = \sum_{e \ni p} \frac{\rho V_e}{\text{corners of } e}`,
  citation: MPM_THESIS,
  adds: ['meshVertex', 'anchor'],
  inputs: { elastic: elasticInput, particles: optional(ParticlesWire, 'Ordinary particles to add to.') },
  outputs: {
    particles: socket(ParticlesWire, 'With meshVertex: the number of the vertex from 1, or 0 on ordinary particles.'),
    elastic: socket(SolidMeshWire, 'For the zone to carry beside the particles. Its pins have anchors.'),
  },
  build(recorder, { elastic, particles }) {
    if (particles?.attributes.meshVertex)
      throw new InputError('its particles hold a mesh already. Put all meshes on one wire with Join Solids.');
    const dim = sharedDim(elastic, particles);
    const { mass, velocity, displacement } = elastic.vertices;
    const position = positionsOf(recorder, elastic);
    const vertices = vertexParticles(recorder, elastic, position);
    const columns = {
      position,
      velocity,
      mass,
      volume: recorder.zeros('f32', mass.set),
      meshVertex: recorder.compute('f32', 'f32(index + 1u)', {}, mass.set),
    };
    const { capacity } = vertices.rows;
    const none = recorder.zeros('u32', SINGLE);
    const room = recorder.growingRows(`${capacity} meshed particles`, capacity, dim);
    const empty = { kind: 'Particles', dim, rows: room, count: none, nextId: none, attributes: {} };
    return {
      particles: admit(recorder, { ...vertices, columns }, particles ?? (empty as typeof vertices)),
      ...withVertices(elastic, { anchor: displacement }),
    };
  },
});
