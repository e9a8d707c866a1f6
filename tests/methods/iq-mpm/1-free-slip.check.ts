import { type Check, sum } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';
import { type Edit, PAPER } from './edits.ts';

const KEPT = 'Momentum that the water keeps';
const [TOP, DX] = [0.15, 1 / 64];

/** The wire `liquid` then carries the slab too, whose ids come first. */
const singleGrid: Edit = (editor) => {
  editor.add('eos', { type: 'water', params: { bulkModulus: 1e6 } });
  editor.add('mix', { type: 'mix-materials', inputs: { a: 'material.material', b: 'eos.material' } });
  for (const seed of ['seedSolid', 'seedLiquid']) editor.link('mix.material', `${seed}.material`);
  editor.link('seedSolid.particles', 'seedLiquid.particles');
  editor.set('seedLiquid.materialIndex', 1);
  const inputs = { particles: 'sim.liquid', material: 'mix.material', domain: 'domain.domain' };
  editor.add('mpm', { type: 'group', group: 'mpm-step', version: 1, inputs });
  for (const id of ['step', 'iterations']) editor.remove(id);
  editor.link('sim.solid', 'end.solid');
  editor.link('mpm.particles', 'end.liquid');
  editor.link('mpm.dt', 'end.dt');
};

const NARROW = { dim: 3, tank: [2, 0.5, 0.0625] };

export default {
  title: 'Free slip',
  about: `A block of water, 0.3 by 0.1 m, slides at 1 m/s on an elastic slab with E = 1e6 Pa, and spreads as it goes. The cells are 1/64 m, and in 3D the tank is 4 of them deep.
After 0.2 s it should have all its momentum, and none of it may lie a cell deep in the slab. The baseline is MPM Step, where both share one grid.`,
  graph: 'iq-mpm/block',
  set: {
    resolution: 128,
    tank: [2, 0.5, 1],
    youngs: 1e6,
    poisson: 0.3,
    blockAt: [1, 0, 0],
    blockSize: [4, 2 * TOP, 4],
    waterAt: [0.5, 0.2, 0],
    waterSize: [0.3, 0.1, 4],
    flow: [1, 0, 0],
  },
  cases: [
    { name: '2D', slow: true },
    { name: '2D, on a lattice', set: { jitter: 0 }, slow: true },
    { name: '2D, no Overlap Impulse', set: PAPER, slow: true },
    { name: '3D', set: NARROW, slow: true },
    { name: '2D, one grid', edit: singleGrid, mustFail: [KEPT], slow: true },
    { name: '3D, one grid', set: NARROW, edit: singleGrid, mustFail: [KEPT], slow: true },
  ],
  async measure(start, _, { edit }) {
    const simulation = await start();
    await advanceTo(simulation, 10);
    const slab = await readParticles(simulation, 'end.solid');
    const water = (await readParticles(simulation, 'end.liquid')).slice(edit ? slab.length : 0);
    const lowest = water.reduce((least, { position }) => Math.min(least, position[1]), 1);
    return {
      figures: {
        [KEPT]: {
          value: (100 * sum(water.map(({ velocity }) => velocity[0]))) / water.length,
          unit: '%',
          min: 90,
          max: 102,
        },
        'Depth of the lowest water in the slab': { value: (TOP - lowest) / DX, unit: 'cells', max: 1 },
      },
    };
  },
} satisfies Check;
