import { read } from '../../nodes/harness.ts';
import { type Check, mean } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';

const GAP = 'Mean distance from the explicit step';
const group = (name, params = {}) => ({ type: 'group', group: name, version: 1, params });
const over = (type, params, material) => ({ type, params, inputs: { material } });

/** The last of `nodes` takes the place of the jelly. */
const madeOf = (nodes) => (editor) => {
  for (const [id, node] of Object.entries(nodes)) editor.add(id, node);
  editor.connect(`${Object.keys(nodes).at(-1)}.material`, 'matter.case1');
};

const CLAY = `energy = 2e4 * dot(strain, strain) + 2e4 * (J - 1.0) * (J - 1.0);
fn return_mapping() { sigma = clamp(sigma, Vec(0.9), Vec(1.1)); }`;

function mixed(editor) {
  const mix = { type: 'mix-materials', inputs: { a: 'putty.material', b: 'water.material', c: 'sand.material' } };
  madeOf({ putty: group('silly-rubber'), mix })(editor);
  const params = { name: 'material', formula: 'floor(15 * position.x) - 6' };
  editor.add('parts', { type: 'set-attribute', params, inputs: { particles: 'seed.particles' } });
  editor.connect('parts.particles', 'bands.particles');
}

const CASES = [
  { name: 'Neo-Hookean jelly' },
  { name: 'Water', set: { material: 'water' } },
  { name: 'Snow: clamp and hardening', set: { material: 'snow', 'mpm.maxStep': 5e-4 } },
  { name: 'Sand', set: { material: 'sand' } },
  { name: 'Foam: Oldroyd-B and viscosity', edit: madeOf({ foam: group('foam') }) },
  {
    name: 'Herschel-Bulkley',
    edit: madeOf({
      spring: { type: 'hencky' },
      cream: over('herschel-bulkley', { yieldStress: 2000, viscosity: 100 }, 'spring.material'),
    }),
  },
  {
    name: 'A WGSL material with a return',
    edit: madeOf({ clay: { type: 'wgsl', params: { over: 'material', code: CLAY } } }),
  },
  { name: 'Silly rubber, water and sand, mixed', edit: mixed },
  { name: 'Jelly, cubic spline', set: { 'mpm.spline': 'cubic' } },
  { name: 'Jelly, no friction in ADMM alone', slips: true, mustFail: [GAP] },
];

export default {
  title: 'Any material, and friction',
  about: `The tilted square of \`mpm-drop\`, on 24 cells, is thrown at (1.5, −1.5) m/s on a floor with a friction of 0.6. After 0.15 s, its particles are compared with those of explicit steps.
ADMM takes steps of 2 ms, and of 0.5 ms in snow, whose hardening lags a step behind. The bound is our choice, for two steps of first order.`,
  graph: 'mpm-drop',
  set: {
    dim: 2,
    resolution: 24,
    fps: 20,
    centre: [0.4, 0.25, 0],
    'seed.velocity': [1.5, -1.5, 0],
    'mpm.maxStep': 0.002,
  },
  cases: CASES.map((item) => ({ ...item, slow: true })),
  async measure(start, _, { slips }) {
    const ends = [];
    for (const set of [{}, { integrator: 'admm', ...(slips && { 'mpm.wallFriction': 0 }) }]) {
      const simulation = await start({ set });
      await advanceTo(simulation, 3);
      ends.push(await read(simulation, 'end.particles'));
    }
    const gaps = ends[0].map(({ position: [x, y] }, row) => {
      const [otherX, otherY] = ends[1][row].position;
      return 24 * Math.hypot(x - otherX, y - otherY);
    });
    return { figures: { [GAP]: { value: mean(gaps), unit: 'cells', max: 0.25 } } };
  },
} satisfies Check;
