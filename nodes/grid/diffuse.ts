import { CellFieldWire } from '../../src/data/fields.ts';
import { NumberWire } from '../../src/data/small.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { explicitDiffusion } from './diffusion.ts';
import { FLUID_BOOK } from './papers.ts';

export default defineNode({
  type: 'diffuse',
  label: 'Diffuse',
  keywords: 'blur smooth heat conduction',
  help: 'Spreads a field among its valid cells, and keeps its sum. It takes as many explicit steps as it needs to make no new extreme.',
  equation: String.raw`\frac{\partial q}{\partial t} = D \nabla^2 q, \quad \nabla q \cdot n = 0`,
  citation: FLUID_BOOK,
  inputs: {
    field: socket(CellFieldWire, 'Invalid cells insulate, and stay as they are.'),
    dt: optional(NumberWire, 'The substep. Unwired it is 1 s: a blur with a deviation of sqrt(2 D).', { unit: 's' }),
  },
  params: {
    diffusivity: live.number(0.001, 'D.', { unit: 'm^2/s', min: 0 }),
    maxPasses: live.int(200, 'With more steps needed, it warns and spreads less.', { min: 1, max: 100000 }),
  },
  outputs: { field: socket(CellFieldWire, 'Valid in the same cells.') },
  build(recorder, { field, dt, diffusivity, maxPasses }) {
    const { domain, valid } = field;
    const limits = { diffusivity: diffusivity.value, dt: dt?.value ?? 1, maxPasses: maxPasses.value };
    const spread = explicitDiffusion(recorder, field, limits, (values, rate) => {
      const args = { domain: domain.code, values, mask: valid, rate };
      return recorder.kernel({ module: 'grid/diffuse', over: domain.cells, args, write: { result: values.type } })
        .result;
    });
    return { field: { ...field, values: spread } };
  },
});
