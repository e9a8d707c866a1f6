import { library } from '../../../nodes/index.ts';
import { editGraph } from '../../../src/graph/edits.ts';
import { type Check, largest } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';
import { readSlab } from './slab.ts';

const [FORCE, HEIGHT] = ['Largest contact force', 'Height above the floor'];

export default {
  title: 'Contacts let go',
  about: `After the 60 steps of the loaded slab, the liquid is deleted and gravity reversed. Ten steps later no contact may carry any force, and the slab must be over 0.15 m up;
free flight gives 0.216 m. With the bounds removed it must stay stuck.`,
  graph: 'loaded-slab',
  cases: [
    { name: 'Bounded', slow: true },
    { name: 'Bounds removed', set: { 'couple/solve/assemble.sticky': true }, mustFail: [FORCE, HEIGHT], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    await advanceTo(simulation, 60);
    await simulation.update(editGraph(simulation.graph, library, (editor) => editor.set('drained', true)).graph);
    await advanceTo(simulation, 70);
    const { below, above, clearance } = await readSlab(simulation);
    return {
      figures: {
        [FORCE]: { value: largest([...below, ...above].flat()), max: 0, unit: 'N' },
        [HEIGHT]: { value: clearance, min: 0.15, unit: 'm' },
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
