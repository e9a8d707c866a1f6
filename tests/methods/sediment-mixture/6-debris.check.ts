import { type Check, largest, within } from '../harness/check.ts';
import { readMatrices, readParticles } from '../harness/read.ts';
import { readNumbers } from './read.ts';

const [LONE, BULK, LEFT] = ["Lone grain's estimate", 'Error in the bulk', "Lone grain's strain"];
const PATH = 'debris.particles';

export default {
  title: 'Debris',
  about: `Inside a regular lattice, the density estimate must be the mass of a cell, and the strain must stay. A lone grain on a node must have 0.5010 of its own mass in 2D and 0.3415 in 3D,
lose its strain and its remembered expansion, and keep its spin. Without the gradient of mass it has 0.3525 and 0.2093.`,
  graph: 'sediment-mixture/debris',
  cases: [2, 3].flatMap((dim) => [
    ...[false, true].map((fewThreads) => ({
      name: `${dim}D, ${fewThreads ? 'CPU' : 'GPU'} path`,
      set: { dim },
      options: { fewThreads },
      slow: dim === 3 || fewThreads,
    })),
    {
      name: `${dim}D, no gradient`,
      set: { dim },
      edit: (editor) => editor.disconnect('debris.massGradient'),
      mustFail: [LONE],
      mustHold: [BULK],
      slow: true,
    },
    { name: `${dim}D, threshold 0`, set: { dim, 'debris.threshold': 0 }, mustFail: [LEFT], slow: true },
  ]),
  async measure(start, set) {
    const simulation = await start({ watch: [PATH] });
    const particles = await readParticles(simulation, PATH);
    const strains = await readMatrices(simulation, PATH, 'deformation');
    const packing = await readNumbers(simulation, PATH, 'packing');
    const loosening = await readNumbers(simulation, PATH, 'loosening');
    const bulk = particles.flatMap(({ position }, p) => (position.every((x) => Math.abs(x - 0.375) < 0.12) ? [p] : []));
    const perCell = 2 ** (set.dim as number);
    return {
      figures: {
        [BULK]: { value: largest(bulk.map((p) => packing[p] - 1)), max: 1e-4 },
        'Strain lost in the bulk': { value: largest(bulk.map((p) => strains[p][0][0] + 0.01)), max: 1e-8 },
        [LONE]: within(packing[0] * perCell, set.dim === 2 ? 0.501 : 0.3415, 1e-4),
        [LEFT]: { value: largest([...strains[0].flat(), loosening[0]]), max: 0 },
        "Lone grain's spin": within(particles[0].affine[1][0], 1, 0, '1/s'),
      },
    };
  },
} satisfies Check;
