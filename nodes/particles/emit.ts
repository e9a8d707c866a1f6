import { own } from '../../src/data/code.ts';
import { type Data, SINGLE, sizeOf } from '../../src/data/data.ts';
import { type Domain, DomainWire } from '../../src/data/domain.ts';
import { type Particles, ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { ColliderWire, ShapeWire } from '../../src/data/shapes.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { when } from '../../src/eval/record/loops.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { query } from '../shapes/shape.ts';
import { cellRows, checkDim } from './bins.ts';
import {
  admit,
  placeBirths,
  planSource,
  siteParams,
  sitesOf,
  sourceInputs,
  sourceParams,
  withMatter,
} from './births.ts';

export default defineNode({
  type: 'emit',
  label: 'Emit',
  keywords: 'source inflow emitter',
  help: "An inflow. It fills its shape on opening, and then delivers the shape's cross-section times its speed, holding the particles inside it at that velocity.",
  inputs: {
    particles: socket(ParticlesWire, 'Particles to add to.', { needs: ['velocity'] }),
    domain: socket(DomainWire, 'The cells to fill.'),
    shape: socket(ShapeWire, 'The nozzle. It should be two cells long or more.'),
    collider: optional(ColliderWire, 'Solids to keep out of.'),
    ...sourceInputs,
  },
  params: {
    ...sourceParams,
    velocity: live.vector([0, -1, 0], 'Of the flow, relative to the shape.', { unit: 'm/s' }),
    ...siteParams,
    start: live.number(0, 'When it opens.', { unit: 's' }),
    stop: live.number(1e9, 'When it closes.', { unit: 's' }),
  },
  outputs: { particles: socket(ParticlesWire, 'With the new ones.') },
  build(recorder, values) {
    const { domain, shape, velocity, start, stop } = values;
    checkDim(values.particles, domain);
    const { time, previousTime, step } = recorder.clock;
    const elapsed = recorder.compute('f32', 'time - before', { time, before: previousTime });
    const opening = recorder.compute('u32', 'u32(step == 0u || before < start)', {
      step,
      before: previousTime,
      start: start.value,
    });
    const room = recorder.growingRows('births', sizeOf(domain.cells) / 8 + 1024, domain.dim);
    const isOpen = recorder.compute('u32', 'u32(time >= start && time < stop)', {
      time,
      start: start.value,
      stop: stop.value,
    });
    const { node } = recorder;
    const emit = (particles: Particles): Particles => {
      // The lattice repeats every cell, so only the remainder of its travel is kept, and no digits are lost.
      const slide = recorder.compute('vec3f', 'dx * fract((slid + speed * elapsed) / dx)', {
        slid: particles.memory?.[node] ?? recorder.zeros('vec3f', SINGLE),
        speed: velocity.value,
        elapsed,
        dx: domain.dx,
      });
      const sites = sitesOf({ ...values, perAxis: particles.perAxis }, step, slide);
      const { position, velocity: before, affine } = particles.attributes;
      const args = {
        domain: domain.code,
        sites: sites.code,
        shape: query(shape),
        position: own(position),
        speed: velocity.value,
      };
      const kernel = { module: 'particles/source', over: particles, args };
      const tally = (): Data => recorder.zeros('u32', cellRows(domain), position);
      const { taken, present } = recorder.kernel({
        ...kernel,
        entry: 'mark_taken',
        atomic: { taken: tally(), present: tally() },
      });
      const plan = planSource(recorder, sites, 'plan_inflow', {
        taken: own(taken),
        present: own(present),
        speed: velocity.value,
        elapsed,
        opening,
      });
      const driven = recorder.kernel({ ...kernel, entry: 'drive', write: { velocity: before, affine } });
      const born = withMatter(recorder, placeBirths(recorder, sites, plan, room), sites, values);
      const moving = recorder.kernel({
        ...kernel,
        entry: 'drive',
        over: born,
        args: { ...args, position: own(born.columns.position), newborn: true },
        write: { velocity: born.columns.velocity },
      });
      const joined = admit(
        recorder,
        { ...born, columns: { ...born.columns, ...moving } },
        withAttributes(particles, driven),
      );
      return {
        ...joined,
        count: unlessOverfull(recorder, joined, domain),
        memory: { ...particles.memory, [node]: slide },
      };
    };
    return { particles: when(recorder, isOpen, values.particles, emit) };
  },
});

/** The count, tied to a warning: a closed tank gives the inflow nowhere to go, and the particles only pile up. */
function unlessOverfull(recorder: Recorder, particles: Particles, domain: Domain): Data {
  const total = recorder.reduce('f32', 'sum', 'volume', { volume: particles.attributes.volume }, particles);
  return checked(recorder, particles.count, {
    when: 'total > 1.02 * room',
    args: { total, room: sizeOf(domain.cells) * domain.dx ** domain.dim },
    severity: 'warning',
    message: () => 'it has added more liquid than the domain holds. Open a side, add a Sink, or stop it sooner.',
  });
}
