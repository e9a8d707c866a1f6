import { own } from '../../src/data/code.ts';
import { type Data, describeSet, SINGLE, vectorType } from '../../src/data/data.ts';
import { type NodeField, NodeFieldWire } from '../../src/data/fields.ts';
import { type Particles, ParticlesWire } from '../../src/data/particles.ts';
import { NumberWire, numberOf, VectorWire } from '../../src/data/small.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import type { KernelSpec, Recorder } from '../../src/eval/record/recorder.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { type Material, MaterialWire } from '../materials/material.ts';
import { energyOf } from '../materials/response.ts';
import { APIC_PAPER, inertiaOf, type Weights, WeightsWire } from './weights.ts';

export default defineNode({
  type: 'momentum-probe',
  label: 'Momentum Probe',
  help: 'The mass, momentum and energy of particles, or of a grid of nodes. In 2D, per metre of depth.',
  equation: String.raw`P = \sum_p m_p v_p
    L = \sum_p m_p (x_p \times v_p + D \, \text{curl}\, C_p)
    K = \sum_p \frac{m_p}{2} (\|v_p\|^2 + D \|C_p\|^2)
    E = K + \sum_p (V_p^0 \psi_p - m_p \, g \cdot x_p)`,
  citation: APIC_PAPER,
  inputs: {
    particles: optional(ParticlesWire, 'The particles.', { needs: ['velocity', 'mass'] }),
    weights: optional(
      WeightsWire,
      'Counts the affine part, which depends on the spline. Under the linear spline and power weights it is left out.',
    ),
    material: optional(MaterialWire, "Counts the particles' elastic energy."),
    velocity: optional(NodeFieldWire, "With mass, measures this grid's motion in place of the particles'.", {
      unit: 'm/s',
    }),
    mass: optional(NodeFieldWire, "The grid's mass.", { unit: 'kg' }),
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
    elastic: socket(NumberWire, 'The energy stored in the material; zero if none is wired.', { unit: 'J' }),
    energy: socket(NumberWire, 'Kinetic plus potential plus elastic.', { unit: 'J' }),
  },
  build(recorder, values) {
    const { particles, weights, material, velocity, mass, origin, gravity } = values;
    const measured = velocity || mass ? gridMotion(velocity, mass) : particleMotion(particles, weights);
    const { total, linear, angular } = recorder.kernel({
      ...measured,
      module: 'particles/momentum',
      args: { ...measured.args, origin: origin.value, gravity: gravity.value },
      reduce: { total: ['vec3f', 'sum'], linear: ['vec3f', 'sum'], angular: ['vec3f', 'sum'] },
    });
    const elastic = material ? elasticEnergy(recorder, particles, material) : recorder.zeros('f32', SINGLE);
    const part = (expression: string, unit: string) => numberOf(recorder.compute('f32', expression, { total }), unit);
    return {
      mass: part('total.x', 'kg'),
      momentum: { kind: 'Vector' as const, unit: 'kg m/s', value: linear },
      angularMomentum: { kind: 'Vector' as const, unit: 'kg m^2/s', value: angular },
      kinetic: part('total.y', 'J'),
      elastic: numberOf(elastic, 'J'),
      energy: numberOf(recorder.compute('f32', 'total.y + total.z + elastic', { total, elastic }), 'J'),
    };
  },
});

type Motion = Pick<KernelSpec<never>, 'entry' | 'over' | 'args'>;

function particleMotion(particles?: Particles, weights?: Weights): Motion {
  if (!particles)
    throw new InputError('it has nothing to measure. Wire "particles", or a grid\'s "velocity" and "mass".');
  const { position, velocity, mass, affine } = particles.attributes;
  const inertia = weights ? inertiaOf(weights) : 0;
  const args = {
    position: own(position),
    velocity: own(velocity),
    mass: own(mass),
    affine: affine && inertia ? own(affine) : undefined,
    inertia,
  };
  return { entry: 'of_particle', over: particles, args };
}

function gridMotion(velocity?: NodeField, mass?: NodeField): Motion {
  if (!velocity || !mass) throw new InputError('a grid needs both "velocity" and "mass". Wire the other too.');
  const { domain, values } = velocity;
  if (values.type !== vectorType(domain.dim) || mass.values.type !== 'f32')
    throw new InputError('"velocity" must hold vectors, and "mass" numbers. Check the two wires.');
  if (describeSet(values.set) !== describeSet(mass.values.set))
    throw new InputError('"velocity" and "mass" lie on different nodes. Take both from one P2G.');
  return {
    entry: 'of_node',
    over: values.set,
    args: { domain: domain.code, velocity: own(values), mass: own(mass.values) },
  };
}

function elasticEnergy(recorder: Recorder, particles: Particles | undefined, material: Material): Data {
  if (!particles?.attributes.volume)
    throw new InputError('the elastic energy needs particles with a volume. Wire "particles", or unwire "material".');
  const args = { volume: particles.attributes.volume, stored: energyOf(recorder, particles, material) };
  const tally =
    'select(vec2f(volume * stored, 0.0), vec2f(0.0, 1.0), stored >= package::materials::linearised::INFEASIBLE)';
  const sums = recorder.reduce('vec2f', 'sum', tally, args, particles);
  return checked(recorder, recorder.compute('f32', 'sums.x', { sums }), {
    when: 'sums.y > 0.0',
    args: { sums },
    values: ['sums.y'],
    severity: 'warning',
    message: ([count]) =>
      `the elastic energy leaves out particles that are inside out, or in another state that their material forbids: ${count} of them. Make it stiffer, shorten the steps, or use Fixed Corotated.`,
  });
}
