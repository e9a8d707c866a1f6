import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { dismiss } from '../particles/births.ts';
import { meshedInput } from './vertices.ts';

export default defineNode({
  type: 'ordinary-particles',
  label: 'Ordinary Particles',
  keywords: 'lagrangian split filter hide vertices',
  help: "Leaves out a mesh's vertices, so that a picture, a surface or an export has the other particles alone.",
  inputs: { particles: meshedInput },
  outputs: { particles: socket(ParticlesWire, 'Those that belong to no mesh.') },
  build(recorder, { particles }) {
    const keep = recorder.compute('u32', 'u32(vertex == 0.0)', { vertex: particles.attributes.meshVertex }, particles);
    return { particles: dismiss(recorder, withAttributes(particles, { meshVertex: undefined }), keep) };
  },
});
