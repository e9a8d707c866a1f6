import { own } from '../../src/data/code.ts';
import { FaceFieldWire } from '../../src/data/fields.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, live, optional } from '../../src/eval/node.ts';
import { explicitDiffusion } from '../grid/diffusion.ts';
import { dtInput, velocityInput } from '../grid/sockets.ts';
import { query } from '../shapes/shape.ts';
import { CROWD_THESIS } from './thesis.ts';

export default defineNode({
  type: 'explicit-viscosity',
  label: 'Explicit Viscosity',
  keywords: 'laplacian diffuse momentum',
  help: 'Spreads momentum through a fluid that fills its domain, in as many explicit steps as are stable. For a thick fluid, Split Viscosity is quicker.',
  equation: String.raw`u \leftarrow u + \Delta t \, \frac{\mu}{\rho} \nabla^2 u`,
  citation: CROWD_THESIS,
  inputs: {
    velocity: velocityInput("With the solids' own on the faces that they close."),
    dt: dtInput,
    open: optional(FaceFieldWire, 'From Solid Fractions. Closed faces keep their velocity.', { unit: '1' }),
    collider: optional(ColliderWire, 'It gives its velocity to a no-slip side that it lies against.'),
  },
  params: {
    viscosity: live.number(0.001, 'Dynamic.', { unit: 'Pa s', min: 0 }),
    density: live.number(1000, 'Of the fluid.', { unit: 'kg/m^3', above: 0 }),
    maxPasses: live.int(200, 'With more steps needed, it warns and spreads less.', { min: 1, max: 100000 }),
  },
  outputs: { velocity: velocityInput('A step later.', { owes: ['divergence-free'], keeps: 'velocity' }) },
  build(recorder, { velocity, dt, open, collider, viscosity, density, maxPasses }) {
    const { domain } = velocity;
    domain.refusePeriodic();
    const diffusivity = recorder.compute('f32', 'mu / rho', { mu: viscosity.value, rho: density.value });
    const limits = { diffusivity, dt: dt.value, maxPasses: maxPasses.value };
    const values = explicitDiffusion(recorder, velocity, limits, (given, rate) => {
      const args = { domain: domain.code, given, rate, open: open && own(open.values), solid: query(collider) };
      return recorder.kernel({
        module: 'crowd/flow',
        entry: 'viscosity',
        over: domain.nodes,
        args,
        write: { result: given.type },
      }).result;
    });
    return { velocity: { ...velocity, values } };
  },
});
