import { vectorType } from '../../src/data/data.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { toWgsl } from '../../src/eval/record/formula.ts';
import { inlineKernel } from '../../src/eval/record/recorder.ts';
import { formulaParams, termsOfFormula } from '../values/formula.ts';
import { checkAttributeName } from './attributes.ts';

export default defineNode({
  type: 'set-attribute',
  label: 'Set Attribute',
  help: 'Sets or adds a number or vector on every particle, by a formula over its attributes.',
  inputs: { particles: socket(ParticlesWire, 'The particles.') },
  params: {
    name: structural.text('value', 'The attribute.'),
    formula: structural.text('0', 'Such as [-position.y, position.x, 0] * a.'),
    ...formulaParams,
  },
  outputs: { particles: socket(ParticlesWire, 'With the attribute.') },
  build(recorder, values) {
    const { particles, name } = values;
    checkAttributeName(name);
    const terms = termsOfFormula(recorder, values.formula, values, particles);
    const type = terms.length === 3 ? vectorType(particles.dim) : 'f32';
    const before = particles.attributes[name]?.type ?? type;
    if (before !== type) throw new InputError(`"${name}" holds ${before}, but the formula gives ${type}.`);
    const { statements, value, args } = toWgsl(recorder, terms, type);
    const { result } = recorder.kernel({
      ...inlineKernel(`${statements} args::set_result(${value});`, args, particles),
      write: { result: type },
    });
    return { particles: withAttributes(particles, { [name]: result }) };
  },
});
