import type { GraphEditor } from '../../../src/graph/edits.ts';
import { minus, readMesh, volumeOf } from '../fem-and-rigid-solids/solids.ts';
import { type Check, largest } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';

const UNTANGLED = 'Seeds untangled in one step';

function takeWholeSteps(editor: GraphEditor): void {
  editor.set('newton.maxIterations', 100);
  editor.inside('newton').set('solve.method', 'minres');
  editor.inside('newton').disconnect('solve.tolerance');
  editor.inside('newton').add('whole', { type: 'axpy', inputs: { y: 'loop.state', x: 'solve.solution' } });
  for (const node of ['gradient', 'active', 'test', 'end'])
    editor.inside('newton').connect('whole.result', `${node}.state`);
}

/** The farthest that a singular value of any triangle is from 1. */
function strainOf({ rest, position, cells }: Awaited<ReturnType<typeof readMesh>>): number {
  const each = cells.flatMap(([first, ...others]) => {
    const [[p, q], [u, v]] = [rest, position].map((points) =>
      others.map((corner) => minus(points[corner], points[first])),
    );
    const area = p[0] * q[1] - p[1] * q[0];
    const [[a, b], [c, d]] = [0, 1].map((k) => [
      (u[k] * q[1] - v[k] * p[1]) / area,
      (v[k] * p[0] - u[k] * q[0]) / area,
    ]);
    const [turning, mirrored] = [Math.hypot(a + d, c - b) / 2, Math.hypot(a - d, c + b) / 2];
    return [turning + mirrored - 1, turning - mirrored - 1];
  });
  return largest(each);
}

export default {
  title: 'A scrambled mesh untangles',
  about: `Each vertex of a unit square of 8 × 8 × 2 triangles, with E = 1e6, starts at a random place in it. For at least 4 of 5 seeds, one step of 1/24 s and at most 150 Newton steps must leave no triangle inverted,
and after 24 steps all singular values must be within 1% of 1. Plain Newton, with exact solves and whole steps, must fail.
All diagonals run one way. With alternating ones, the eight triangles about a vertex can wind twice round it, which is a minimum of the energy too.`,
  graph: 'scrambled-square',
  cases: [
    { name: 'Exact Hessian', slow: true },
    { name: 'Projected Hessian', set: { 'potential.projected': true }, slow: true },
    { name: 'Plain Newton', set: { 'sim.frames': 1 }, edit: takeWholeSteps, mustFail: [UNTANGLED], slow: true },
  ],
  async measure(start, set) {
    let [untangled, settled] = [0, 0];
    for (let seed = 0; seed < 5; seed++) {
      const simulation = await start({ set: { 'scramble.seed': seed } });
      await simulation.advance();
      const { position, cells } = await readMesh(simulation);
      untangled += Number(cells.every((cell) => volumeOf(position, cell) > 0));
      await advanceTo(simulation, Number(set['sim.frames'] ?? 24));
      settled += Number(strainOf(await readMesh(simulation)) < 0.01);
    }
    return {
      figures: {
        [UNTANGLED]: { value: untangled, min: 4 },
        'Seeds at rest shape in the end': { value: settled, min: 4 },
      },
    };
  },
} satisfies Check;
