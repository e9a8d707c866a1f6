import { ParticlesWire } from '../../src/data/particles.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { toWgsl } from '../../src/eval/record/formula.ts';
import { inlineKernel } from '../../src/eval/record/recorder.ts';
import { formulaParams, termsOfFormula } from '../values/formula.ts';

export default defineNode({
  type: 'measure-particles',
  label: 'Measure Particles',
  help: 'The sum, mean, least or greatest value of a formula over the particles. With none, it is 0.',
  inputs: { particles: socket(ParticlesWire, 'The particles.') },
  params: {
    formula: structural.text('1', 'Such as position.x, or mass * pow(length(velocity), 2) / 2.'),
    combine: structural.choice(['sum', 'mean', 'min', 'max'], 'How the values become one.'),
    unit: structural.text('', 'The unit of the result. Empty leaves it unstated.'),
    ...formulaParams,
  },
  outputs: { value: socket(NumberWire, 'The result.') },
  build(recorder, values) {
    const { particles, combine: how } = values;
    const terms = termsOfFormula(recorder, values.formula, values, particles);
    if (terms.length !== 1) throw new InputError('its formula gives a vector. Take a component, or its length().');
    const { statements, value, args } = toWgsl(recorder, terms, 'f32');
    const kernel = inlineKernel(`${statements} args::reduce_total(${value});`, args, particles);
    const { total } = recorder.kernel({ ...kernel, reduce: { total: ['f32', how === 'mean' ? 'sum' : how] } });
    const result = `select(0.0, total${how === 'mean' ? ' / f32(count)' : ''}, count > 0u)`;
    return {
      value: numberOf(recorder.compute('f32', result, { total, count: particles.count }), values.unit || undefined),
    };
  },
});
