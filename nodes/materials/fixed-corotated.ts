import { defineNode } from '../../src/eval/node.ts';
import { elasticParams, elasticSolid } from './elastic-solid.ts';
import { MPM_THESIS, materialOutput } from './material.ts';

export default defineNode({
  type: 'fixed-corotated',
  label: 'Fixed Corotated',
  help: 'An elastic solid that recovers from any deformation, even from being turned inside out.',
  equation: String.raw`\psi = \mu \sum_k (\sigma_k - 1)^2 + \frac{\lambda}{2} (J - 1)^2
    \mu = \frac{E}{2(1+\nu)}, \quad \lambda = \frac{2\mu\nu}{1-2\nu}`,
  citation: MPM_THESIS,
  params: elasticParams,
  outputs: materialOutput,
  build: (recorder, values) => elasticSolid(recorder, 'fixed_corotated', values, { quickWave: true }),
});
