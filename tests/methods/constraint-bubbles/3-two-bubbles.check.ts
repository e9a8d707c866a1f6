import { node } from '../../support/graphs.ts';
import type { Check } from '../harness/check.ts';
import { FREE, near, projected, relative } from './projected.ts';

const CENTRES = [
  [0.3, 0.25, 0.5],
  [0.7, 0.55, 0.5],
];
const PRESSURES = { 2: [4769, 2409], 3: [5578, 2805] };
const CUBE = { dim: 3, resolution: 32 };
const FAILS = ['Lower pressure', 'Upper pressure', 'Net flow over gross'];

/** Labels all that lies below the upper bubble's top as one region. */
function oneConstraint(editor) {
  const inside = editor.inside('project');
  const code = 'value = max(value, f32(position.y < 0.72));';
  inside.add('joined', node('wgsl', { over: 'grid', code, field: 'air.mask' }));
  inside.connect('joined.field', 'pockets.mask');
}

export default {
  title: 'Two bubbles, two pressures',
  about: `Two bubbles of radius 0.12 m lie at different depths in an open pool. Their pressures must be within 1% of those of an independent solve in
doubles, and the net flow out of each under 0.001 of the flow through its surface. A free surface, and one constraint for both, let one of them collapse.`,
  graph: 'constraint-bubbles/two-bubbles',
  cases: [
    { name: '64²', slow: true },
    { name: '32³', set: CUBE, slow: true },
    { name: '64², free surface', set: FREE, mustFail: FAILS, slow: true },
    { name: '64², one constraint', edit: oneConstraint, mustFail: FAILS, slow: true },
    { name: '32³, free surface', set: { ...CUBE, ...FREE }, mustFail: FAILS, slow: true },
    { name: '32³, one constraint', set: CUBE, edit: oneConstraint, mustFail: FAILS, slow: true },
  ],
  async measure(start) {
    const { dim, pressureAt, overSurface } = await projected(await start());
    const [lower, upper] = CENTRES.map((centre, index) =>
      relative(pressureAt(centre), PRESSURES[dim][index], 0.01, 'Pa'),
    );
    const leaks = CENTRES.map((centre) => near(centre, 0.18)).map(
      (where) => Math.abs(overSurface(where)) / overSurface(where, Math.abs),
    );
    return {
      figures: {
        'Lower pressure': lower,
        'Upper pressure': upper,
        'Net flow over gross': { value: Math.max(...leaks), max: 1e-3 },
      },
    };
  },
} satisfies Check;
