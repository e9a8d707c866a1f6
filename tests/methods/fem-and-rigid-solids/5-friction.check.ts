import { library } from '../../../nodes/index.ts';
import { editGraph, type GraphEditor } from '../../../src/graph/edits.ts';
import { type Check, largest, within } from '../harness/check.ts';
import { readSmall } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';
import { minus } from './solids.ts';

const [CREEP, ACCELERATION] = ['Distance moved at 20°', 'Acceleration at 35°, over the exact one'];

function makeElastic(editor: GraphEditor): void {
  editor.add('rubber', { type: 'stable-neo-hookean', params: { youngs: 1e6 } });
  editor.add('mesh', {
    type: 'mesh-box',
    params: { centre: [0.5, 0.15, 0.5], size: [0.4, 0.1, 0.2], counts: [12, 4, 4] },
    inputs: { domain: 'domain.domain', material: 'rubber.material' },
  });
  const path = ['mesh', 'sim', 'step', 'end', 'totals'];
  for (const [before, node] of path.slice(1).entries()) {
    editor.link(undefined, `${node}.rigid`);
    editor.link(`${path[before]}.elastic`, `${node}.elastic`);
  }
}

export default {
  title: 'Coulomb friction',
  about: `A block of 0.4 × 0.1 m, rigid or with E = 1e6, lies on a slope with μ = 0.5, in steps of 5 ms. From 0.1 to 0.5 s it must move less than 1 mm at 20°, and at 35° accelerate at g (sin − μ cos) = 1.609 m/s² within 3%.
It may never sink in by 1 mm. In 3D the slope falls along neither axis. With μ = 0.3 it must fail both.`,
  graph: 'block-on-slope',
  cases: [
    { name: 'Rigid' },
    { name: 'Elastic', edit: makeElastic },
    { name: 'Rigid, 3D', set: { dim: 3 }, slow: true },
    { name: 'Elastic, 3D', set: { dim: 3 }, edit: makeElastic, slow: true },
    { name: 'Too little friction', set: { friction: 0.3 }, mustFail: [CREEP, ACCELERATION], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const depths: number[] = [];
    const change = async (angle: number, wire: string) => {
      await simulation.update(editGraph(simulation.graph, library, (editor) => editor.set('angle', angle)).graph);
      await simulation.reset();
      await advanceTo(simulation, 5);
      const before = await readSmall(simulation, wire);
      while (simulation.frame < 25) {
        await simulation.advance();
        depths.push((await simulation.probes()).depth);
      }
      return Math.hypot(...minus(await readSmall(simulation, wire), before));
    };
    return {
      figures: {
        [CREEP]: { value: await change(20, 'totals.centre'), max: 1e-3, unit: 'm' },
        [ACCELERATION]: within((await change(35, 'totals.velocity')) / 0.4 / 1.609, 1, 0.03),
        Penetration: { value: largest(depths), max: 1e-3, unit: 'm' },
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
