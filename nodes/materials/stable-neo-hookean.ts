import { defineNode } from '../../src/eval/node.ts';
import { elasticParams, elasticSolid } from './elastic-solid.ts';
import { materialOutput } from './material.ts';

export default defineNode({
  type: 'stable-neo-hookean',
  label: 'Stable Neo-Hookean',
  help: 'A rubbery solid that keeps its volume well, and recovers from being turned inside out.',
  equation: String.raw`\psi = \frac{\mu}{2} (\|F\|^2 - d) - \mu (J - 1) + \frac{\lambda + \mu}{2} (J - 1)^2`,
  citation: 'Smith, de Goes and Kim, Stable Neo-Hookean Flesh Simulation, 2018',
  params: elasticParams,
  outputs: materialOutput,
  build: (recorder, values) => elasticSolid(recorder, 'stable_neo_hookean', values),
});
