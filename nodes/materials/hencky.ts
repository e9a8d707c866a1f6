import { defineNode } from '../../src/eval/node.ts';
import { elasticParams, elasticSolid, materialOutput, SAND_PAPER } from './material.ts';

export default defineNode({
  type: 'hencky',
  label: 'Hencky',
  help: 'An elastic solid that is linear in the logarithm of its stretches: the law under Drucker-Prager sand.',
  citation: SAND_PAPER,
  params: elasticParams,
  outputs: materialOutput,
  build: (recorder, values) => elasticSolid(recorder, 'hencky', values, { quickWave: true }),
});
