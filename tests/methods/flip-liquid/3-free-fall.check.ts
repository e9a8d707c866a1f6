import type { GraphEditor } from '../../../src/graph/edits.ts';
import { type Check, largest, within } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';

const [GRAVITY, DT, STEPS] = [9.81, 0.005, 40];
const SPEED = GRAVITY * DT * STEPS;
const DROP = (GRAVITY * DT ** 2 * STEPS * (STEPS + 1)) / 2;

const lateOldField = {
  edit: (editor: GraphEditor) => editor.inside('liquid').connect('gravity.velocity', 'g2p.before'),
  mustFail: ['Error in fall speed', 'Error in drop'],
};

export default {
  title: 'Free fall',
  about: `A block 16 cells wide falls for 40 steps of 0.005 s, under FLIP with a PIC share of 0.1.
Every particle must fall at 1.962 m/s and have dropped g dt² n(n + 1)/2 = 0.2011 m.
The baseline wires FLIP's old field from after Add Force, which hides gravity from the FLIP update.`,
  graph: 'free-fall',
  cases: [
    { name: '32²' },
    { name: '32³', set: { dim: 3 } },
    { name: '32², old field saved after gravity', ...lateOldField },
    { name: '32³, old field saved after gravity', set: { dim: 3 }, ...lateOldField, slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const before = await readParticles(simulation);
    await advanceTo(simulation, STEPS);
    const after = await readParticles(simulation);
    const drops = before.map(({ position }, p) => position[1] - after[p].position[1]);
    const sideways = after.flatMap(({ velocity }) => velocity.toSpliced(1, 1));
    return {
      figures: {
        'Error in fall speed': { value: largest(after.map((p) => p.velocity[1] + SPEED)), unit: 'm/s', max: 0.002 },
        'Sideways speed': { value: largest(sideways), unit: 'm/s', max: 0.002 },
        'Error in drop': { value: largest(drops.map((drop) => drop - DROP)), unit: 'm', max: 0.001 },
        Steps: within(simulation.steps, STEPS, 0),
      },
    };
  },
} satisfies Check;
