import { type Check, within } from '../harness/check.ts';
import { readFaces } from '../harness/read.ts';

export default {
  title: 'Partly blocked faces',
  about: `A uniform wind meets cells of which a solid at rest takes a quarter. R is the cross-section of a ball of that volume: 0.564 in 2D and 0.480 in 3D. The flux of mass through such a face is (1 − R) ρu.`,
  graph: 'compressible-flow/blending',
  cases: [
    { name: '2D' },
    { name: '3D', set: { dim: 3 }, slow: true },
    { name: 'All or nothing', set: { 'classify.blending': false }, mustFail: ['R', 'Flux over ρu'] },
  ],
  async measure(start, set) {
    const simulation = await start({ watch: ['classify.blocked', 'flux.mass'] });
    const atWall = async (path: string) =>
      (await readFaces(simulation, path)).faces[0].find(({ site }) => site.every((index) => index === 8))
        ?.value as number;
    const blocked = set.dim === 3 ? 0.48 : 0.564;
    return {
      figures: {
        R: within(await atWall('classify.blocked'), blocked, 1e-3),
        'Flux over ρu': within((await atWall('flux.mass')) / 0.7, 1 - blocked, 0.01 * (1 - blocked)),
      },
    };
  },
} satisfies Check;
