import type { GraphEditor } from '../../../src/graph/edits.ts';
import { type Case, type Check, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';

const [GRAVITY, FRAMES] = [9.81, 10];

const separating =
  (solver: string) =>
  (editor: GraphEditor): void =>
    editor
      .inside('liquid')
      .replace('project', { type: 'group', version: 1, group: 'separating-projection', params: { solver } });

const held = (name: string, more: Partial<Case>): Case => ({
  name,
  mustFail: ['Fall of the highest particle'],
  ...more,
});

export default {
  title: 'The liquid leaves the ceiling',
  about: `A slab of particles starts at rest under the top of the domain, or under a solid lid that cuts its cells. Projection is replaced by Separating Projection
in the standard liquid step, and no wire is changed. After 0.2 s even the highest particle must have fallen gt²/2 = 0.196 m: within 15%, since steps of 0.02 s
add 10%. So nothing later in the step may drag at it, or seed particles in the gap. The baselines must hold the slab up.`,
  graph: 'hanging-slab',
  cases: [
    { name: '2D, ceiling', edit: separating('policy') },
    { name: '2D, lid', set: { lid: true }, edit: separating('policy') },
    { name: '2D, lid, penalty', set: { lid: true }, edit: separating('penalty'), slow: true },
    { name: '2D, lid, FLIP', set: { lid: true, 'liquid.transfer': 'flip' }, edit: separating('policy'), slow: true },
    { name: '3D, ceiling', set: { dim: 3 }, edit: separating('policy'), slow: true },
    { name: '3D, lid, FAS', set: { dim: 3, lid: true }, edit: separating('fas'), slow: true },
    held('2D, standard projection', {}),
    held('2D, no-slip ceiling', { set: { 'domain.top': 'no-slip' }, edit: separating('policy'), slow: true }),
    held('2D, lid with slip contact', { set: { lid: true, 'collider.contact': 'slip' }, edit: separating('policy') }),
  ],
  async measure(start) {
    const simulation = await start();
    const before = await simulation.probes();
    await advanceTo(simulation, FRAMES);
    const fall = 0.5 * GRAVITY * simulation.time ** 2;
    const fallen = before.top - (await simulation.probes()).top;
    return { figures: { 'Fall of the highest particle': within(fallen, fall, 0.15 * fall, 'm') } };
  },
} satisfies Check;
