import { Code, own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { type Domain, DomainWire } from '../../src/data/domain.ts';
import { type FaceField, FaceFieldWire, type NodeField, NodeFieldWire } from '../../src/data/fields.ts';
import { type Particles, ParticlesWire } from '../../src/data/particles.ts';
import { type Collider, ColliderWire } from '../../src/data/shapes.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { InputError, RunawayError } from '../../src/errors.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checked, notFinite } from '../../src/eval/record/reports.ts';
import { retimed } from '../../src/eval/record/retime.ts';
import { FLUID_BOOK } from '../grid/papers.ts';
import { branchesOf, type Material, MaterialWire, type Model } from '../materials/material.ts';
import { waveModulusOf } from '../materials/response.ts';
import { query } from '../shapes/shape.ts';

const module = 'particles/cfl';
const BITS = ['u32', 'max'] as const;

export default defineNode({
  type: 'cfl-step',
  label: 'CFL Step',
  help: 'The longest step in which nothing crosses more than a given number of cells, counting the speed gained in it. With a material, sound is held to a limit of its own, as an explicit step needs.',
  equation: String.raw`(v_\text{max} + \|a\| \Delta t) \, \Delta t = C \, \Delta x`,
  citation: FLUID_BOOK,
  inputs: {
    particles: optional(ParticlesWire, 'The particles.', { needs: ['velocity'] }),
    domain: socket(DomainWire, 'Gives the cell size.'),
    velocity: optional([FaceFieldWire, NodeFieldWire], 'A flow on the grid, as in smoke.', { unit: 'm/s' }),
    solidVelocity: optional(FaceFieldWire, 'From Solid Fractions, so that moving solids count too.', { unit: 'm/s' }),
    collider: optional(
      ColliderWire,
      'With no Solid Fractions: counts the speed of solids that are about to touch a particle.',
    ),
    material: optional(MaterialWire, 'Its stiffness, as hardened and strained, gives the speed of sound.'),
  },
  params: {
    courant: live.number(1, 'Cells a step.', { above: 0 }),
    soundCourant: live.number(0.4, 'Cells that sound may cross in a step, riding on the flow.', { above: 0 }),
    sound: structural.choice(
      ['all', 'granular'],
      'Where sound counts: everywhere, for an explicit step, or only in material that bears no tension, which an implicit step would glue together.',
    ),
    lookAhead: structural.boolean(
      true,
      'Count how an animated collider will move in the rest of the frame too, as long steps need.',
    ),
    acceleration: live.vector([0, 0, 0], 'Gravity, so that a fall from rest is resolved.', { unit: 'm/s^2' }),
    solidSpeed: live.number(0, 'Of bodies: wire it from Measure Solids.', { unit: 'm/s', min: 0 }),
    affine: structural.boolean(true, 'Count the affine part of the velocity, where particles have one.'),
  },
  outputs: {
    limit: socket(NumberWire, 'For a Substep node.', { unit: 's' }),
    crossing: socket(NumberWire, 'The least time in which anything crosses one cell.', { unit: 's' }),
    speed: socket(NumberWire, 'The greatest speed.', { unit: 'm/s' }),
  },
  build(recorder, values) {
    const { particles, domain, courant, soundCourant, acceleration } = values;
    const ofFaces = (field?: FaceField | NodeField): Data | undefined =>
      field &&
      recorder.kernel({
        module,
        entry: 'of_faces',
        over: field.values.set,
        args: { domain: domain.code, velocity: own(field.values) },
        reduce: { fastest: BITS },
      }).fastest;
    const measured = particles && measureParticles(recorder, particles, values);
    if (!particles && values.material) throw new InputError('input "material" needs input "particles". Wire them too.');
    const ofBodies = recorder.compute('u32', 'bitcast<u32>(abs(speed))', { speed: values.solidSpeed.value });
    const speeds = [measured?.fastest, ofFaces(values.velocity), ofFaces(values.solidVelocity), ofBodies].flatMap(
      (bits) => bits ?? [],
    );
    if (!particles && !values.velocity)
      throw new InputError('there is no speed to measure. Wire input "particles" or "velocity".');
    const [fastest, ...others] = speeds;
    const rest = others.reduce((a, b) => recorder.compute('u32', 'max(a, b)', { a, b }));
    const loudest = measured?.loudest;
    const finite = (a: Data, b: Data, problem: string, remedy: string): Data => {
      const measured = recorder.compute('f32', 'bitcast<f32>(max(a, b))', { a, b });
      const message = (): string => `${problem} is not finite. Check ${remedy}, or lower the Courant number.`;
      return checked(recorder, measured, {
        when: notFinite('measured'),
        args: { measured },
        severity: 'error',
        error: RunawayError,
        message,
      });
    };
    const speed = finite(fastest, rest, 'a velocity', 'the forces');
    // The root of (speed + |a| dt) dt = reach, in the form that does not cancel.
    const gain = `length(a.${'xyz'.slice(0, domain.dim)})`;
    const root = `2.0 * cells * dx / max(speed + sqrt(speed * speed + 4.0 * ${gain} * cells * dx), 1e-20)`;
    const timeFor = (cells: Data | number, at = speed): Data =>
      recorder.compute('f32', root, { speed: at, cells, dx: domain.dx, a: acceleration.value });
    const flow = timeFor(courant.value);
    const causes = 'that every particle has a mass above zero, and a finite stiffness and strain';
    const limit = loudest
      ? recorder.compute('f32', 'min(flow, waves)', {
          flow,
          waves: timeFor(soundCourant.value, finite(loudest, rest, 'the speed of sound', causes)),
        })
      : flow;
    return { limit: numberOf(limit, 's'), crossing: numberOf(timeFor(1), 's'), speed: numberOf(speed, 'm/s') };
  },
});

interface Counted {
  readonly domain: Domain;
  readonly collider?: Collider;
  readonly material?: Material;
  readonly sound: 'all' | 'granular';
  readonly affine: boolean;
  readonly lookAhead: boolean;
}

/** The bits of the greatest speed, and with a material those of the greatest speed of sound. */
function measureParticles(
  recorder: Recorder,
  particles: Particles,
  counted: Counted,
): { fastest: Data; loudest?: Data } {
  const { domain, collider, material, affine } = counted;
  const { position, velocity, affine: matrices, mass, volume } = particles.attributes;
  if (material && !(mass && volume))
    throw new InputError('with a material, the particles need "mass" and "volume". Seed Particles would add them.');
  const counts = (model: Model): boolean => counted.sound === 'all' || model.granular === true;
  const sound = material?.models.flatMap(branchesOf).some(counts)
    ? {
        modulus: own(waveModulusOf(recorder, particles, material, counts, domain.dx)),
        mass: own(mass),
        volume: own(volume),
      }
    : undefined;
  return recorder.kernel({
    module,
    entry: 'of_particle',
    over: particles,
    args: {
      ...sound,
      velocity: own(velocity),
      affine: affine && matrices ? own(matrices) : undefined,
      position: collider && own(position),
      approach: collider && approachOf(recorder, collider, domain.dx, counted.lookAhead ? POSES_AHEAD : 0),
      dx: domain.dx,
    },
    reduce: { fastest: BITS, loudest: sound && BITS },
  });
}

const POSES_AHEAD = 4;

/** kernels/particles/approach.wesl, over poses spread evenly up to the end of the frame. */
function approachOf(recorder: Recorder, { code }: Collider, dx: number, posesAhead: number): Code {
  const { time, remaining } = recorder.clock;
  const interval = recorder.compute('f32', 'max(remaining / parts, 1e-9)', { remaining, parts: POSES_AHEAD });
  const from = (pose: Code, index: number): Code => {
    const then = (): Data => recorder.compute('f32', 'time + n * interval', { time, interval, n: index + 1 });
    const next = index < posesAhead ? retimed(recorder, code, then()) : code;
    const ahead = next === code ? {} : { later: from(next, index + 1), interval };
    return new Code('particles/approach', { solid: query({ code: pose }), dx, ...ahead });
  };
  return from(code, 0);
}
