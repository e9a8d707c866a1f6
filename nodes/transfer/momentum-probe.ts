import { own } from '../../src/data/code.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { NumberWire, numberOf, VectorWire } from '../../src/data/small.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { APIC_PAPER, WeightsWire } from './weights.ts';

export default defineNode({
  type: 'momentum-probe',
  label: 'Momentum Probe',
  help: 'The mass, momentum and energy of particles. In 2D, per metre of depth.',
  citation: APIC_PAPER,
  inputs: {
    particles: socket(ParticlesWire, 'The particles.', { needs: ['velocity', 'mass'] }),
    weights: optional(
      WeightsWire,
      'Counts the affine part, which depends on the spline. Under the linear spline it is left out.',
    ),
  },
  params: {
    origin: live.vector([0, 0, 0], 'The point that angular momentum is taken about.', { unit: 'm' }),
    gravity: live.vector([0, -9.81, 0], 'For the potential energy, which is zero at the world origin.', {
      unit: 'm/s^2',
    }),
  },
  outputs: {
    mass: socket(NumberWire, 'The total mass.', { unit: 'kg' }),
    momentum: socket(VectorWire, 'The linear momentum.', { unit: 'kg m/s' }),
    angularMomentum: socket(VectorWire, 'About the origin.', { unit: 'kg m^2/s' }),
    kinetic: socket(NumberWire, 'The kinetic energy.', { unit: 'J' }),
    energy: socket(NumberWire, 'Kinetic plus potential.', { unit: 'J' }),
  },
  build(recorder, { particles, weights, origin, gravity }) {
    const { position, velocity, mass, affine } = particles.attributes;
    const inertia = weights ? [0, 1 / 4, 1 / 3][weights.degree - 1] * weights.domain.dx ** 2 : 0;
    const { total, linear, angular } = recorder.kernel({
      module: 'particles/momentum',
      over: particles,
      args: {
        position: own(position),
        velocity: own(velocity),
        mass: own(mass),
        affine: affine && inertia ? own(affine) : undefined,
        inertia,
        origin: origin.value,
        gravity: gravity.value,
      },
      reduce: { total: ['vec3f', 'sum'], linear: ['vec3f', 'sum'], angular: ['vec3f', 'sum'] },
    });
    const part = (expression: string, unit: string) => numberOf(recorder.compute('f32', expression, { total }), unit);
    return {
      mass: part('total.x', 'kg'),
      momentum: { kind: 'Vector' as const, unit: 'kg m/s', value: linear },
      angularMomentum: { kind: 'Vector' as const, unit: 'kg m^2/s', value: angular },
      kinetic: part('total.y', 'J'),
      energy: part('total.y + total.z', 'J'),
    };
  },
});
