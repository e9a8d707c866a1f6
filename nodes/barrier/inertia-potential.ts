import { type Data, rows, vectorType } from '../../src/data/data.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { liveRows } from '../energy/particle-block.ts';
import { energyOutput, PROXY_THESIS } from '../energy/sockets.ts';
import { dtInput } from '../grid/sockets.ts';
import type { Model } from '../materials/material.ts';
import { accelerationOf, drivenVelocity, freeFlight } from '../solids/motion.ts';
import { sharedDim, solidInputs } from '../solids/sockets.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { mapEntries, sumEntries } from '../solver/vectors.ts';
import { checkBodies } from './scene.ts';

const SPACE = 'package::lib::space';

/**
 * Scripted motion must pass collision detection like any other. So the time within the step is one more unknown, the
 * first component of block `clock`, and colliders move with it. It and the pinned vertices have this many times the
 * mass of everything else, and so cannot be held up.
 */
const SCRIPTED_MASS = 1e6;

export default defineNode({
  type: 'inertia-potential',
  label: 'Inertia Potential',
  keywords: 'sph barrier mass gravity backward euler',
  help: 'The cost to particles and vertices of leaving free flight, or of missing where an earlier phase left them. Pins and colliders are unknowns too, but so heavy that only collision detection can delay them.',
  equation: String.raw`E(x) = \frac{1}{2 \Delta t^2} \|x - \hat x\|_M^2
    \hat x = \Delta t \, v + \Delta t^2 g`,
  citation: PROXY_THESIS,
  adds: ['inertia'],
  inputs: {
    particles: optional(ParticlesWire, 'The liquid.', { needs: ['velocity', 'mass'] }),
    elastic: solidInputs.elastic,
    dt: dtInput,
    target: optional(UnknownsWire, 'The displacement after the phase before, in place of free flight.'),
  },
  params: {
    gravity: live.vector([0, -9.81, 0], 'A uniform acceleration.', { unit: 'm/s^2' }),
    inverting: structural.boolean(
      false,
      'A phase that ignores elasticity may turn elements inside out. On, materials that cannot recover are refused.',
    ),
  },
  outputs: {
    ...energyOutput,
    start: socket(UnknownsWire, 'No displacement: the one state that is known to be free of overlaps.'),
    coasting: socket(UnknownsWire, 'The displacement at unchanged velocity.'),
  },
  build(recorder, { particles, elastic, dt: { value: dt }, target, gravity: { value: gravity }, inverting }) {
    checkBodies({ particles, elastic });
    if (inverting && elastic?.materials.some((model) => (model as Model).law.neverInverts))
      throw new InputError(
        'this phase may turn elements inside out, which their material cannot survive. Use Stable Neo-Hookean or Fixed Corotated, or two phases.',
      );
    const dim = sharedDim(particles, elastic);
    const [type, one] = [vectorType(dim), rows(1, dim)];
    const live = (name: string): Data | undefined => {
      const given = particles?.attributes[name];
      return particles && given && recorder.compute(given.type, 'given', { given }, liveRows(particles));
    };
    const own = unknownsOf({ particles: live('mass'), vertices: elastic?.vertices.mass });
    const all = recorder.compute('f32', 'max(all, 1e-9)', { all: sumEntries(recorder, 'f32', 'own', { own }) });
    const light = unknownsOf({ ...own.blocks, clock: recorder.compute('f32', '1e-4 * all', { all }, one) });
    const scripted = unknownsOf({
      particles: particles && recorder.zeros('f32', liveRows(particles)),
      vertices: elastic?.vertices.pin,
      clock: recorder.compute('f32', '1.0', {}, one),
    });
    const mass = mapEntries(
      recorder,
      'select(light, factor * all, scripted > 0.0)',
      { light, scripted },
      { all, factor: SCRIPTED_MASS },
    );
    const velocity = unknownsOf({
      particles: live('velocity'),
      vertices: elastic && drivenVelocity(recorder, elastic, dt),
      clock: recorder.compute(type, `${SPACE}::from_3d(vec3f(1.0, 0.0, 0.0))`, {}, one),
    });
    const acceleration = unknownsOf({
      particles: particles && recorder.compute(type, `${SPACE}::from_3d(gravity)`, { gravity }, liveRows(particles)),
      ...accelerationOf(recorder, { elastic }, gravity).blocks,
      clock: recorder.zeros(type, one),
    });
    const { energy } = freeFlight(recorder, { mass, velocity, acceleration, dt, target });
    // A scripted point's residual counts as it would if the point were light and as far from its place.
    const weights = mapEntries(recorder, 'light / mass / mass', { light, mass });
    const { offset, coasting } = energy.inertia;
    return { energy: { ...energy, inertia: { ...energy.inertia, weights } }, start: offset, coasting };
  },
});
