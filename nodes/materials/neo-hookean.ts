import { defineNode } from '../../src/eval/node.ts';
import { elasticParams, elasticSolid, MPM_THESIS, materialOutput } from './material.ts';

export default defineNode({
  type: 'neo-hookean',
  label: 'Neo-Hookean',
  help: 'A rubbery solid that resists crushing without limit. Its explicit step is the quickest of the solids.',
  citation: MPM_THESIS,
  params: elasticParams,
  outputs: materialOutput,
  build: (recorder, values) => elasticSolid(recorder, 'neo_hookean', values, { quickStress: true, quickWave: true }),
});
