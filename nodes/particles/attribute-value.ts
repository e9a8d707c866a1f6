import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { AttributesWire, checkAttributeName } from './attributes.ts';

const GIVEN_BY_SOURCES = ['position', 'id', 'velocity', 'mass', 'volume', 'material'];

export default defineNode({
  type: 'attribute-value',
  label: 'Attribute Value',
  keywords: 'initial viscosity temperature emitter',
  help: 'A number that Emit or Seed Particles gives to its own particles as they are born. Chain several to give more.',
  inputs: { attributes: optional(AttributesWire, 'Others to give too.') },
  params: {
    name: structural.text('value', 'The attribute. Particles from a source that does not give it have 0.'),
    value: live.number(0, 'Its value at birth.'),
  },
  outputs: { attributes: socket(AttributesWire, 'For Emit or Seed Particles.') },
  build(_, { attributes, name, value }) {
    checkAttributeName(name);
    if (GIVEN_BY_SOURCES.includes(name))
      throw new InputError(`the source itself gives "${name}". Set that there, or choose another name.`);
    return { attributes: { kind: 'Attributes' as const, numbers: { ...attributes?.numbers, [name]: value.value } } };
  },
});
