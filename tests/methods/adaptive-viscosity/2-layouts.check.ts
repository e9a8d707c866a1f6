import { type Case, type Check, largest, within } from '../harness/check.ts';
import { errorFromSines, treeFaces } from './on-tree.ts';

const SIZES = [16, 32, 64];
const WANG = { errors: [3.17e-2, 1.64e-2, 8.33e-3], tolerance: 0.05, unknowns: [200, 848, 3488] };
const GOLDADE = { errors: [1.5e-2, 4.3e-3, 1.2e-3], tolerance: 0.15, unknowns: [208, 864, 3520] };
const mustFail = SIZES.flatMap((size) => [`Error at ${size}²`, `Unknowns at ${size}²`]);
const edit = (editor) => editor.replace('assemble', { type: 'coarse-face-assemble' });

const cases: (Case & { expected: typeof WANG })[] = [
  { name: 'Wang', edit, expected: WANG },
  { name: 'Goldade', expected: GOLDADE },
  { name: "Wang, against Goldade's figures", edit, expected: GOLDADE, mustFail, slow: true },
  { name: "Goldade, against Wang's figures", expected: WANG, mustFail, slow: true },
];

export default {
  title: 'The two layouts',
  about: `A full no-slip square of side π has its upper right quarter fine, and the rest one level up. One step must give sin x sin y on the tree's faces.
Wang's layout must match the largest errors of his Table 4.3 within 5%. Goldade's must match those of an independent CPU prototype within 15%.
Each must have exactly its own count of unknowns, and miss the other's figures.`,
  graph: 'adaptive-viscosity/fine-quarter',
  cases,
  async measure(start, _, item) {
    const { errors, tolerance, unknowns } = (item as (typeof cases)[number]).expected;
    const figures = {};
    for (const [k, resolution] of SIZES.entries()) {
      const faces = await treeFaces(await start({ set: { resolution } }));
      const error = largest(faces.map(errorFromSines));
      figures[`Error at ${resolution}²`] = within(error, errors[k], tolerance * errors[k], 'm/s');
      figures[`Unknowns at ${resolution}²`] = within(faces.length, unknowns[k], 0);
    }
    return { figures };
  },
} satisfies Check;
