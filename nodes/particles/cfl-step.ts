import { type Args, own } from '../../src/data/code.ts';
import type { Data, IndexSet } from '../../src/data/data.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { FaceFieldWire } from '../../src/data/fields.ts';
import { ParticlesWire, type Table } from '../../src/data/particles.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { checked, notFinite } from '../../src/eval/record/reports.ts';

export default defineNode({
  type: 'cfl-step',
  label: 'CFL Step',
  help: 'The longest step in which nothing crosses more than a given number of cells, counting the speed gained in it.',
  inputs: {
    particles: socket(ParticlesWire, 'The particles.', { needs: ['velocity'] }),
    domain: socket(DomainWire, 'Gives the cell size.'),
    solidVelocity: optional(FaceFieldWire, 'From Solid Fractions, so that moving solids count too.', { unit: 'm/s' }),
  },
  params: {
    courant: live.number(1, 'Cells a step.', { above: 0 }),
    acceleration: live.vector([0, 0, 0], 'Gravity, so that a fall from rest is resolved.', { unit: 'm/s^2' }),
    affine: structural.boolean(true, 'Count the affine part of the velocity, where particles have one.'),
  },
  outputs: {
    limit: socket(NumberWire, 'For a Substep node.', { unit: 's' }),
    crossing: socket(NumberWire, 'The least time in which anything crosses one cell.', { unit: 's' }),
    speed: socket(NumberWire, 'The greatest speed.', { unit: 'm/s' }),
  },
  build(recorder, { particles, domain, solidVelocity, courant, acceleration, affine }) {
    const fastest = (entry: string, over: Table | IndexSet, args: Args): Data =>
      recorder.kernel({ module: 'particles/cfl', entry, over, args, reduce: { fastest: ['u32', 'max'] } }).fastest;
    const matrices = affine ? particles.attributes.affine : undefined;
    const liquid = fastest('of_particle', particles, {
      velocity: own(particles.attributes.velocity),
      affine: matrices && own(matrices),
      dx: domain.dx,
    });
    const solid = solidVelocity ? fastest('of_faces', domain.nodes, { velocity: own(solidVelocity.values) }) : liquid;
    const measured = recorder.compute('f32', 'bitcast<f32>(max(liquid, solid))', { liquid, solid });
    const speed = checked(recorder, measured, {
      when: notFinite('measured'),
      args: { measured },
      severity: 'error',
      message: () => 'a velocity is not finite. Check the forces, or lower the Courant number.',
    });
    // The root of (speed + |a| dt) dt = reach, in the form that does not cancel.
    const gain = `length(a.${'xyz'.slice(0, domain.dim)})`;
    const root = `2.0 * cells * dx / max(speed + sqrt(speed * speed + 4.0 * ${gain} * cells * dx), 1e-20)`;
    const timeFor = (cells: Data | number) =>
      numberOf(recorder.compute('f32', root, { speed, cells, dx: domain.dx, a: acceleration.value }), 's');
    return { limit: timeFor(courant.value), crossing: timeFor(1), speed: numberOf(speed, 'm/s') };
  },
});
