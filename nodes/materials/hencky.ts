import { defineNode } from '../../src/eval/node.ts';
import { elasticParams, elasticSolid } from './elastic-solid.ts';
import { materialOutput, SAND_PAPER } from './material.ts';

export default defineNode({
  type: 'hencky',
  label: 'Hencky',
  help: 'An elastic solid that is linear in the logarithm of its stretches: the law under Drucker-Prager sand.',
  equation: String.raw`\psi = \mu \sum_k \ln^2 \sigma_k + \frac{\lambda}{2} \ln^2 J
    \mu = \frac{E}{2(1+\nu)}, \quad \lambda = \frac{2\mu\nu}{1-2\nu}`,
  citation: SAND_PAPER,
  params: elasticParams,
  outputs: materialOutput,
  build: (recorder, values) => elasticSolid(recorder, 'hencky', values, { quickWave: true, neverInverts: true }),
});
