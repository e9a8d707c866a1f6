import type { GraphNode } from '../../../src/graph/schema.ts';
import { type Case, type Check, mean } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';
import { type Edit, PAPER } from './edits.ts';

const MOVED = 'Rise of the body';
const START = 0.3;
const density = { param: 'density' };

/** Each node takes the one before as its material. */
const madeOf =
  (...chain: GraphNode[]): Edit =>
  (editor) => {
    const last = chain.reduce<string | undefined>(
      (before, node, at) =>
        editor.add(`law${at}`, { ...node, inputs: before ? { material: `${before}.material` } : {} }),
      undefined,
    );
    editor.redirect('material', () => `${last}.material`);
  };

const HENCKY = { type: 'hencky', params: { density, youngs: 2e4 } };
const METAL = madeOf(HENCKY, { type: 'von-mises', params: { yieldStress: 500 } });
const SAND = madeOf({ type: 'group', group: 'sand', version: 1 });
const FLAKE: Case['set'] = { radius: 0.025, density: 200 };

const cases: Case[] = [
  { name: 'Neo-Hookean', edit: madeOf({ type: 'neo-hookean', params: { density } }) },
  { name: 'Fixed corotated, E = 1e7 Pa', set: { youngs: 1e7 } },
  { name: 'Fixed corotated, ν = 0, so no ghost', set: { poisson: 0 } },
  { name: 'Split corotated', edit: madeOf({ type: 'split-corotated', params: { density } }) },
  {
    name: 'Viscoelastic',
    edit: madeOf({ type: 'viscoelastic-material', params: { density } }, { type: 'oldroyd-b-flow' }),
  },
  { name: 'Von Mises', edit: METAL },
  { name: 'Snow', edit: madeOf({ type: 'group', group: 'snow', version: 1 }) },
  { name: 'Sand', set: { density: 2000 }, edit: SAND },
  { name: '3D, von Mises', set: { dim: 3, resolution: 24 }, edit: METAL },
  { name: 'Density 20', set: { density: 20 } },
  { name: 'A crumb', set: FLAKE },
  { name: 'A crumb, no Overlap Impulse', set: { ...FLAKE, ...PAPER }, mustFail: [MOVED] },
];

export default {
  title: 'Any material',
  about: `A disc of radius 0.12 m starts 0.2 m under water, at 32². In 0.3 s it must rise by 3 cm or more at a density of 400, and as sand sink as far, with no warning. The crumb has a density of 200 and is
1.6 cells wide, so that all of it is wetted. It moves mostly with the water, and need only rise by 2 mm.`,
  graph: 'iq-mpm/ball',
  set: { resolution: 32, radius: 0.12, ballAt: [0.5, START, 0.5], density: 400, dt: 0.005 },
  cases: cases.map((item) => ({ ...item, slow: true })),
  async measure(start, set) {
    const simulation = await start();
    await advanceTo(simulation, 15);
    const rise = mean((await readParticles(simulation, 'end.solid')).map(({ position }) => position[1])) - START;
    const bounds =
      (set.density as number) > 1000
        ? { min: -0.22, max: -0.03 }
        : { min: set.radius === FLAKE?.radius ? 0.002 : 0.03, max: 0.4 };
    return {
      figures: {
        [MOVED]: { value: rise, unit: 'm', ...bounds },
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
