import { type Check, sum, within } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { readGas } from './gas.ts';
import { pistonTheory } from './piston.ts';
import { loadAfterwards, oneWay } from './weak-coupling.ts';

const SOLID = { density: 10, youngs: 1000, poisson: 0.3 };
const solid = (type: string) => ({ type, params: SOLID });
const group = (name: string) => ({ type: 'group', version: 1, group: name, params: SOLID });
const over = (type: string, params: object) => ({ type, params, inputs: { material: 'base.material' } });

const MATERIALS = {
  'Neo-Hookean': { solid: solid('neo-hookean') },
  'Hencky with von Mises': { base: solid('hencky'), solid: over('von-mises', { yieldStress: 0.5 }) },
  Snow: { solid: group('snow') },
  Sand: { solid: group('sand') },
  Water: { solid: { type: 'water', params: { density: 10, bulkModulus: 1000 } } },
  Viscoelastic: { solid: { type: 'viscoelastic-material', params: { density: 10, mu: 400, lambda: 600 } } },
  'Two branches': {
    base: solid('corotated'),
    dashpot: over('viscous-return', {}),
    solid: { type: 'parallel-branches', inputs: { a: 'base.material', b: 'dashpot.material' } },
  },
  'An energy in WGSL': {
    solid: {
      type: 'wgsl',
      params: {
        over: 'material',
        density: 10,
        code: 'energy = 400.0 * dot(strain, strain) + 300.0 * (J - 1.0) * (J - 1.0);',
      },
    },
  },
};

const madeOf =
  ({ solid: last, ...others }) =>
  (editor) => {
    for (const [id, node] of Object.entries(others)) editor.add(id, node);
    editor.remove('solid');
    editor.add('solid', last);
    for (const input of ['seed.material', 'step.material']) editor.link('solid.material', input);
  };

export default {
  title: 'Any material',
  about: `The heavy slab of the free piston, on 128 × 4 cells, is made of other materials of the same density. The tube confines it, so all must reach the speed that piston theory gives its mass, to 3%.
No wave has met an end by then, so gas and slab together must have gained the momentum that the ends' pressures give, which is 0.3 for each unit of cross-section.`,
  graph: 'compressible-flow/piston',
  set: { resolution: 128 },
  cases: [
    ...Object.entries(MATERIALS).map(([name, nodes]) => ({ name, edit: madeOf(nodes), slow: true })),
    { name: 'Sand, 3D', set: { dim: 3 }, edit: madeOf(MATERIALS.Sand), slow: true },
    { name: 'Loaded one way', nodes: [loadAfterwards], edit: oneWay, mustFail: ['Speed'], slow: true },
  ],
  async measure(start, set) {
    const simulation = await start();
    while (simulation.frame < 30) await simulation.advance();
    const [cell, section] = set.dim === 3 ? [64 ** -3, 0.0625 * 0.03125] : [64 ** -2, 0.0625];
    const ofGas = cell * sum((await readGas(simulation)).map(({ density, velocity }) => density * velocity[0]));
    const particles = await readParticles(simulation);
    const [mass, ofSlab] = [sum(particles.map((p) => p.mass)), sum(particles.map((p) => p.mass * p.velocity[0]))];
    const theory = pistonTheory(mass / section);
    return {
      figures: {
        Speed: within(ofSlab / mass, theory, 0.03 * theory, 'm/s'),
        Momentum: within((ofGas + ofSlab) / section, 0.3, 0.009),
        'Cells floored': { value: (await simulation.probes()).floored, max: 0 },
      },
    };
  },
} satisfies Check;
