import { own } from '../../src/data/code.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { ShapeWire } from '../../src/data/shapes.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { query } from '../shapes/shape.ts';
import { checkDim } from './bins.ts';
import { dismiss } from './births.ts';

export default defineNode({
  type: 'sink',
  label: 'Sink',
  keywords: 'drain outflow delete kill',
  help: "Removes the particles inside a shape, and those that have left through the domain's open sides. The vertices of a mesh stay.",
  inputs: {
    particles: socket(ParticlesWire, 'The particles.'),
    domain: socket(DomainWire, 'Gives the open sides.'),
    shape: optional(ShapeWire, 'The drain.'),
  },
  outputs: { particles: socket(ParticlesWire, 'Those that remain.') },
  build(recorder, { particles, domain, shape }) {
    checkDim(particles, domain);
    if (!shape && domain.sides('open').length === 0) return { particles };
    const args = { domain: domain.code, shape: query(shape), position: own(particles.attributes.position) };
    const { keep } = recorder.kernel({ module: 'particles/sink', over: particles, args, write: { keep: 'u32' } });
    const { meshVertex: vertex } = particles.attributes;
    const kept = vertex ? recorder.compute('u32', 'keep | u32(vertex > 0.0)', { keep, vertex }, particles) : keep;
    return { particles: dismiss(recorder, particles, kept) };
  },
});
