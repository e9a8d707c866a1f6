import type { Particles } from '../../../src/data/particles.ts';
import { SimulationError } from '../../../src/errors.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import { determinant, plusIdentity } from '../../support/continuum.ts';
import { type Check, largest, mean } from '../harness/check.ts';
import { readMatrices, readSmall } from '../harness/read.ts';
import { type Edit, expose } from './edits.ts';

const [ENERGY, SPREAD, VOLUME] = [
  'Greatest energy, over the first',
  'Widest spread of Jg in a box',
  'Greatest change of volume',
];
const UPDATED = 'step/updateSolid/ghost.particles';
const GHOST_LAMBDA = (0.5 * 1e5 * 0.4) / (1.4 * 0.2);
const COARSE = { dim: 3, resolution: 32 };
const RIGID = { 'step.incompressible': true };

/** The energy of the solid's own share, and the ghost's. */
const probed: Edit = (editor) => {
  const step = editor.inside('step');
  const particles = 'updateSolid.particles';
  step.add('totals', {
    type: 'momentum-probe',
    inputs: { particles, weights: 'nodes.weights', material: 'split.material' },
  });
  const formula = `0.5 * ${GHOST_LAMBDA} * volume * ghostDilation * ghostDilation`;
  step.add('stored', { type: 'measure-particles', params: { formula }, inputs: { particles } });
  expose(step, 'own', 'Number', 'totals.energy');
  expose(step, 'ghosts', 'Number', 'stored.value');
};

async function spreadInBoxes(simulation: Simulation, cells: number): Promise<number> {
  const reading = await simulation.read<Particles>(UPDATED);
  const { attributes, count } = reading.value;
  const [length] = reading.single(count);
  const position = await reading.download(attributes.position, length);
  const [strain] = await reading.download(attributes.ghostDilation, length);
  const boxes = new Map<string, number[]>();
  for (let p = 0; p < length; p++) {
    const box = position.map((axis) => Math.floor(Math.fround(axis[p] * cells - 0.5))).join();
    boxes.set(box, [...(boxes.get(box) ?? []), strain[p]]);
  }
  return largest([...boxes.values()].map((values) => Math.max(...values) - Math.min(...values)));
}

export default {
  title: "The ghost's strain",
  about: `A block 0.25 m wide, with E = 1e5 Pa and ν = 0.4, falls 0.2 m and bounces, in 300 steps of 2 ms: at 64², and 32³. The energy counts the solid's share of the material and the ghost's.
The volume is the mean of det F. It is bounded only where the ghost is incompressible. The baseline sets Jg to det F. It does not gain energy as the paper's does: backward Euler damps too much in these steps.`,
  graph: 'iq-mpm/block',
  set: { blockAt: [0.5, 0.325, 0.5], dt: 0.002, fps: 100 },
  cases: [
    { name: '2D', slow: true },
    { name: '2D, incompressible', set: RIGID, slow: true },
    { name: '3D', set: COARSE, slow: true },
    { name: '3D, incompressible', set: { ...COARSE, ...RIGID }, slow: true },
    { name: '2D, Jg = det F', set: { 'step/updateSolid/ghost.rule': 'determinant' }, mustFail: [SPREAD], slow: true },
  ],
  async measure(start, set) {
    const watch = ['step.own', 'step.ghosts'];
    const simulation = await start({ edit: probed, watch });
    const [energies, spreads, swells]: number[][] = [[], [], []];
    try {
      while (simulation.frame < 60) {
        energies.push((await readSmall(simulation, watch[0]))[0] + (await readSmall(simulation, watch[1]))[0]);
        spreads.push(await spreadInBoxes(simulation, (set.resolution as number) ?? 64));
        await simulation.advance();
        const strains = await readMatrices(simulation, 'end.solid', 'deformation');
        swells.push(100 * (mean(strains.map((strain) => determinant(plusIdentity(strain)))) - 1));
      }
    } catch (error) {
      if (!(error instanceof SimulationError)) throw error;
      energies.push(1e9);
    }
    return {
      figures: {
        [ENERGY]: { value: largest(energies) / energies[0], max: 1.05 },
        [SPREAD]: { value: largest(spreads), max: 1e-7 },
        [VOLUME]: { value: largest(swells), unit: '%', max: set['step.incompressible'] ? 2 : undefined },
      },
    };
  },
} satisfies Check;
