import { sizeOf } from '../../../src/data/data.ts';
import type { Check } from '../harness/check.ts';
import { readSmall } from '../harness/read.ts';
import { discError } from '../variational-stokes/disc.ts';
import { JACOBI } from '../variational-viscosity/solved.ts';

const tiled = (degree) => (editor) => {
  editor.replace('solve', { type: 'group', group: 'polynomial-stokes', version: 1 });
  editor.set('solve.padding', 3);
  editor.set('solve.degree', degree);
};

/** The numbers that a vector stores in use, whether they are unknowns or zeros. */
async function lengthOf(simulation) {
  const reading = await simulation.read('solve/solve.solution');
  const lengths = [];
  for (const block of Object.values(reading.value.blocks)) {
    const { set } = block;
    lengths.push((await reading.download(block)).length * (set.count ? reading.single(set.count)[0] : sizeOf(set)));
  }
  return lengths.reduce((a, b) => a + b);
}

export default {
  title: 'Manufactured disc',
  about: `The disc of the Stokes solve's first check at 128², with tiles of 16 and seams of 3. Table F.1 of Panuelos 2021 has an error of 0.021, and 0.115 at 64².
The length is that of the stored solution, zeros and all, against the unknowns of the same solve with no region.`,
  graph: 'stokes-disc',
  set: { resolution: 128 },
  cases: [
    { name: 'Velocity and pressure', edit: tiled(2), slow: true },
    { name: 'Pressure and stress', set: JACOBI, edit: tiled(2), slow: true },
    { name: 'Affine', edit: tiled(1), mustFail: ['Error'], slow: true },
  ],
  async measure(start) {
    const watch = ['solve.unknowns', 'solve.plainUnknowns'];
    const simulation = await start({ watch });
    const { error, iterations } = await discError(simulation);
    const coarse = await discError(await start({ set: { resolution: 64 } }));
    const [[unknowns], [plain]] = [await readSmall(simulation, watch[0]), await readSmall(simulation, watch[1])];
    return {
      figures: {
        Error: { value: error, unit: 'm³/s', max: 0.08 },
        'Share of the error at 64²': { value: error / coarse.error, max: 1 / 3 },
        'Share of the unknowns': { value: unknowns / plain, max: 0.55 },
        'Share of the length': { value: (await lengthOf(simulation)) / plain, max: 0.55 },
        Iterations: iterations,
      },
    };
  },
} satisfies Check;
