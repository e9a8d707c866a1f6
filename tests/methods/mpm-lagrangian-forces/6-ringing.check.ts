import { type Check, largest } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';
import { distance, readVertices } from './meshes.ts';

const SPEED = "The target's fastest vertex";

export default {
  title: 'Ringing',
  about: `The scene of Jiang, Schroeder and Teran (2017, section 6.7), after 5 s. Under PIC and APIC the target is at rest, and only sags.
Under FLIP its vertices keep velocities that the grid cannot see. The paper gives pictures, so the bounds are ours.`,
  graph: 'ringing-blocks',
  cases: [
    { name: 'APIC', slow: true },
    { name: 'PIC', set: { transfer: 'pic' }, slow: true },
    { name: 'FLIP', set: { transfer: 'flip' }, mustFail: [SPEED], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    await advanceTo(simulation, 120);
    const target = (await readVertices(simulation)).filter(({ body }) => body === 1);
    return {
      figures: {
        [SPEED]: { value: largest(target.map(({ velocity }) => Math.hypot(...velocity))), max: 0.01, unit: 'm/s' },
        'Its farthest from rest': {
          value: largest(target.map(({ position, rest }) => distance(position, rest))),
          max: 0.02,
          unit: 'm',
        },
      },
    };
  },
} satisfies Check;
