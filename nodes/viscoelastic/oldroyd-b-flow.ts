import { Code } from '../../src/data/code.ts';
import { defineNode, live, structural } from '../../src/eval/node.ts';
import { materialOutput, parameter } from '../materials/material.ts';
import { RAM_THESIS, viscoelasticInput, withFlow } from './conformation.ts';

export default defineNode({
  type: 'oldroyd-b-flow',
  label: 'Oldroyd-B Flow',
  help: 'Makes a Viscoelastic Material forget its strain: it is springy over shorter times than the relaxation time, and flows over longer ones.',
  equation: String.raw`\dot S = (\nabla v) S + S (\nabla v)^T + \frac{I - S}{t_r}
    S' = \frac{Q S Q^T + k I}{1 + k}, \quad Q = I + \Delta t \nabla v, \quad k = \frac{\Delta t}{t_r}`,
  citation: RAM_THESIS,
  inputs: viscoelasticInput,
  params: {
    relaxationTime: live.number(0.5, 'The time in which strain falls to 1/e: the Wi of the thesis.', {
      unit: 's',
      above: 0,
    }),
    update: structural.choice(
      ['definite', 'linear'],
      'Definite keeps S positive in any step. Linear is forward Euler, which fails in steps longer than twice the relaxation time.',
    ),
  },
  outputs: materialOutput,
  build(recorder, { material, relaxationTime, update }) {
    const rate = parameter(recorder, '1.0 / max(relaxationTime, 1e-12)', { relaxationTime: relaxationTime.value });
    return withFlow(
      material,
      (matter) => new Code('viscoelastic/oldroyd_b', { rate: rate(matter) }),
      ['relaxationTime'],
      update === 'linear',
    );
  },
});
