import { defineNode } from '../../src/eval/node.ts';
import { elasticParams, elasticSolid, MPM_THESIS, materialOutput } from './material.ts';

export default defineNode({
  type: 'fixed-corotated',
  label: 'Fixed Corotated',
  help: 'An elastic solid that recovers from any deformation, even from being turned inside out.',
  citation: MPM_THESIS,
  params: elasticParams,
  outputs: materialOutput,
  build: (recorder, values) => elasticSolid(recorder, 'fixed_corotated', values, { quickWave: true }),
});
