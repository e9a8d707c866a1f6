import { defineNode } from '../../src/eval/node.ts';
import { elasticParams, elasticSolid } from './elastic-solid.ts';
import { materialOutput } from './material.ts';

export default defineNode({
  type: 'corotated',
  label: 'Corotated',
  help: 'Linear elasticity in a frame that turns with the material. It suits stiff solids, whose strains are small.',
  equation: String.raw`\psi = \mu \|F - R\|^2 + \frac{\lambda}{2} \text{tr}^2(R^T F - I)`,
  citation: 'Müller and Gross, Interactive Virtual Materials, 2004',
  params: elasticParams,
  outputs: materialOutput,
  build: (recorder, values) => elasticSolid(recorder, 'corotated', values),
});
