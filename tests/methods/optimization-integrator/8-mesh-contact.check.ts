import { library } from '../../../nodes/index.ts';
import { editGraph } from '../../../src/graph/edits.ts';
import { readMesh, readVertexBlock } from '../fem-and-rigid-solids/solids.ts';
import { type Check, sum, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';

const BELOW = 'Deepest vertex below the ground';
const LOWER_VERTICES = 81;

export default {
  title: 'Meshes in contact',
  about: `A unit square of 8 × 8 × 2 triangles falls 0.2 m to the ground, with a block of half its side on top, held off by Self Penalty with k = 1e8. In 72 steps of 1/24 s no vertex may be 1e-5 m below the ground, and the blocks must end less than 0.01 m into each other.
The ground must then carry their weight, 12262 N, within 1%, and let go within 3 steps when gravity is reversed. Collider Penalty in place of the constraint must fail the first bound.`,
  graph: 'stacked-meshes',
  cases: [
    { name: 'Constraints', slow: true },
    { name: 'Collider Penalty', set: { penalty: true }, mustFail: [BELOW], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const lowest = async () => Math.min(...(await readMesh(simulation)).position.map(([, y]) => y));
    let below = 0;
    while (simulation.frame < 72) {
      await simulation.advance();
      below = Math.max(below, -(await lowest()));
    }
    const { rest, position } = await readMesh(simulation);
    const top = position
      .filter((_, vertex) => vertex < LOWER_VERTICES && rest[vertex][1] > 1.199)
      .sort(([a], [b]) => a - b);
    const overlaps = position.slice(LOWER_VERTICES).map(([x, y]) => {
      const right = top.findIndex(([at]) => at >= x);
      const [[x0, y0], [x1, y1]] = [top[right - 1], top[right]];
      return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0) - y;
    });
    const carried = sum((await readVertexBlock(simulation, 'newton.gradient')).map(([, y]) => y));
    await simulation.update(
      editGraph(simulation.graph, library, (editor) => editor.set('inertia.gravity', [0, 9.81, 0])).graph,
    );
    await advanceTo(simulation, 75);
    return {
      figures: {
        [BELOW]: { value: below, max: 1e-5, unit: 'm' },
        'Overlap of the blocks': { value: Math.max(...overlaps), min: 0, max: 0.01, unit: 'm' },
        'Force of the ground, over the weight': within(carried / 12262, 1, 0.01),
        'Height 3 steps after gravity is reversed': { value: await lowest(), min: 1e-3, unit: 'm' },
      },
    };
  },
} satisfies Check;
