import { own } from '../../src/data/code.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, optional } from '../../src/eval/node.ts';
import { FLUID_BOOK } from '../grid/papers.ts';
import { faceSampler } from '../grid/sampling.ts';
import { openInput, velocityInput } from '../grid/sockets.ts';
import { query, sampleDistance } from '../shapes/shape.ts';
import type { ProjectedVelocity } from './pressure-apply.ts';

export default defineNode({
  type: 'enforce-solids',
  label: 'Enforce Solids',
  help: "On closed faces, replaces the velocity through a solid's surface by the solid's own, and keeps the slip along it. After a separating solve, it lets the liquid move away.",
  equation: String.raw`u \leftarrow u - n \, (n \cdot (u - u_s))`,
  citation: FLUID_BOOK,
  inputs: {
    velocity: velocityInput('After Extrapolate.', { wants: ['extrapolated'] }),
    open: openInput,
    collider: optional(ColliderWire, 'The solids.'),
  },
  outputs: { velocity: velocityInput('Safe to advect by.', { keeps: 'velocity' }) },
  build(recorder, { velocity, open, collider }) {
    const { domain } = velocity;
    const solid = collider && {
      solid: query(collider),
      corners: sampleDistance(recorder, collider, domain, 'nodes'),
      flow: faceSampler(velocity),
    };
    const { loose } = velocity as ProjectedVelocity;
    const args = { ...solid, loose, domain: domain.code, given: own(velocity.values), open: own(open.values) };
    const result = recorder.kernel({
      module: 'liquid/fractions',
      entry: 'constrain',
      over: domain.nodes,
      args,
      write: { velocity: velocity.values.type },
    });
    return { velocity: { ...velocity, values: result.velocity } };
  },
});
