import { type Check, largest, within } from '../harness/check.ts';
import { readNodes } from '../harness/read.ts';

const [CHECKERS, AFFINE] = ['Share of a checkerboard removed', 'Change in an affine flow'];

/** x holds the checkerboard of the axes in `pattern`, and y an affine flow. */
const damping = (pattern: number[], strength: number) => (editor) => {
  const code = `let parity = dot(site, IVec(${pattern})) & 1;\nvalue = Vec();\nvalue.x = f32(1 - 2 * parity);\nvalue.y = 1.0 + position.x - 2.0 * position[DIM - 1];`;
  editor.add('given', { type: 'wgsl', params: { over: 'grid', code }, inputs: { field: 'still.velocity' } });
  const inputs = { velocity: 'given.field', cells: 'classify.cells' };
  editor.add('damp', { type: 'hourglass-damping', params: { strength }, inputs });
};

const PATTERNS = { xy: [1, 1, 0], yz: [0, 1, 1], zx: [1, 0, 1], xyz: [1, 1, 1] };

export default {
  title: 'Hourglass damping',
  about: `At k = 0.1, a tenth of each checkerboard must go from the inner nodes of a full box, and an affine flow must not change on any node.`,
  graph: 'sediment-mixture/displacement',
  set: { resolution: 8 },
  cases: [
    { name: '2D, xy', edit: damping([1, 1], 0.1) },
    ...Object.entries(PATTERNS).map(([name, pattern]) => ({
      name: `3D, ${name}`,
      set: { dim: 3 },
      edit: damping(pattern, 0.1),
      slow: true,
    })),
    { name: '2D, no damping', edit: damping([1, 1], 0), mustFail: [CHECKERS] },
  ],
  async measure(start) {
    const simulation = await start({ watch: ['given.field', 'damp.velocity'] });
    const [{ nodes: before }, { nodes: after }] = [
      await readNodes(simulation, 'given.field'),
      await readNodes(simulation, 'damp.velocity'),
    ];
    const left = after[0].flatMap(({ site, value }, at) =>
      site.every((index) => index > 0 && index < 8) ? [value / before[0][at].value] : [],
    );
    return {
      figures: {
        [CHECKERS]: within(1 - largest(left), 0.1, 1e-6),
        [AFFINE]: { value: largest(after[1].map(({ value }, at) => value - before[1][at].value)), max: 1e-6 },
      },
    };
  },
} satisfies Check;
