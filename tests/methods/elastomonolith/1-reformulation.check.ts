import { readMesh, readVertexBlock } from '../fem-and-rigid-solids/solids.ts';
import type { Check } from '../harness/check.ts';
import { readFaces } from '../harness/read.ts';
import { faceName, solveIndefinite } from './indefinite.ts';

const [FLUID, SOLID] = ["Error of the fluid's velocity", "Error of the solid's velocity"];

export default {
  title: 'The reformulation is exact',
  about: `One Newton step of 10 ms at 16², for a light square that is stretched by 10% in a liquid of 10 Pa s with a random velocity. The reference finds its own cut cells,
forces and projected stiffness, and solves the indefinite system densely in doubles. The relative L2 errors must be under 1e-3 with either factor. The stiffness's diagonal must miss.`,
  graph: 'stretched-square',
  cases: [
    { name: 'Element factor' },
    { name: 'LDLT', set: { factor: 'ldlt' } },
    { name: 'Diagonal stiffness', set: { factor: 'diagonal' }, mustFail: [FLUID, SOLID], slow: true },
  ],
  async measure(start) {
    const simulation = await start({ watch: ['couple.velocity'] });
    const facesOf = async (path: string) =>
      (await readFaces(simulation, path)).faces.flatMap((samples, axis) =>
        samples.map(({ site, value }) => ({ axis, value, at: site.map((i, a) => (a === axis ? i : i + 0.5)) })),
      );
    const exact = solveIndefinite(await readMesh(simulation, 'stretched.elastic'), await facesOf('noise.field'));
    const errorOf = (named: [string, number][]) => {
      const pairs = named
        .filter(([name]) => exact.has(name))
        .map(([name, value]) => [value, exact.get(name) as number]);
      return { value: Math.hypot(...pairs.map(([a, b]) => a - b)) / Math.hypot(...pairs.map(([, b]) => b)), max: 1e-3 };
    };
    const [faces, vertices] = [
      await facesOf('couple.velocity'),
      await readVertexBlock(simulation, 'couple/solve.motion'),
    ];
    return {
      figures: {
        [FLUID]: errorOf(faces.map(({ axis, at, value }) => [faceName(axis, at), value])),
        [SOLID]: errorOf(vertices.flat().map((value, at) => [`vertex ${at}`, value])),
      },
    };
  },
} satisfies Check;
