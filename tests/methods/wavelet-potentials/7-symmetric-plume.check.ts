import type { Check } from '../harness/check.ts';
import { readCells } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';
import { norm } from './fields.ts';

export default {
  title: 'Symmetric plume',
  about: `As in figure 12, a plume rises for 2 s through still air on 64 x 128 cells, with one V-cycle a step. The asymmetry is the L2 norm of the density less its mirror image, over that of the density.
Sweeping carries the leftover divergence to one side. The bound is our own.`,
  graph: 'smoke-plume',
  set: { dim: 2, resolution: 128, stir: 0, obstacle: false, cycles: 1 },
  cases: [{ name: 'wavelet' }, { name: 'sweep', set: { sampling: 'sweep' }, mustFail: ['Asymmetry'], slow: true }],
  async measure(start) {
    const simulation = await start();
    await advanceTo(simulation, 48);
    const { domain, cells } = await readCells(simulation, 'end.density');
    const [width] = domain.cells.shape;
    const differences = cells.map(({ value, site: [x, y] }) => value - cells[y * width + width - 1 - x].value);
    return {
      figures: {
        Asymmetry: { value: (100 * norm(differences)) / norm(cells.map(({ value }) => value)), unit: '%', max: 2 },
        'V-cycles': { value: (await simulation.probes()).pressureIterations, min: 1, max: 1 },
      },
    };
  },
} satisfies Check;
