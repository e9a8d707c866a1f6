import { defineNode } from '../../src/eval/node.ts';
import { elasticParams, elasticSolid } from './elastic-solid.ts';
import { MPM_THESIS, materialOutput } from './material.ts';

export default defineNode({
  type: 'neo-hookean',
  label: 'Neo-Hookean',
  help: 'A rubbery solid that resists crushing without limit. Its explicit step is the quickest of the solids.',
  equation: String.raw`\psi = \frac{\mu}{2} (\|F\|^2 - d) - \mu \ln J + \frac{\lambda}{2} \ln^2 J
    \mu = \frac{E}{2(1+\nu)}, \quad \lambda = \frac{2\mu\nu}{1-2\nu}`,
  citation: MPM_THESIS,
  params: elasticParams,
  outputs: materialOutput,
  build: (recorder, values) =>
    elasticSolid(recorder, 'neo_hookean', values, { quickStress: true, quickWave: true, neverInverts: true }),
});
