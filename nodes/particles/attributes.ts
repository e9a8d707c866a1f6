import type { Data } from '../../src/data/data.ts';
import type { Particles } from '../../src/data/particles.ts';
import { defineWire } from '../../src/data/wire.ts';
import { InputError, suggest } from '../../src/errors.ts';
import { own } from '../../src/graph/schema.ts';

/** Single numbers by name, which a source gives to the particles that it makes. */
export interface Attributes {
  readonly kind: 'Attributes';
  readonly numbers: Readonly<Record<string, Data>>;
}

export const AttributesWire = defineWire<Attributes>({ kind: 'Attributes' });

export function checkAttributeName(name: string): void {
  if (!/^[A-Za-z]\w*$/.test(name) || name in Object.prototype)
    throw new InputError(`"${name}" cannot name an attribute. Use letters, digits and _.`);
}

/** The attribute of that name, if there is one. It must be a number. */
export function numberAttributeIfAny({ attributes }: Particles, name: string): Data | undefined {
  checkAttributeName(name);
  const values = own(attributes, name);
  if (values && values.type !== 'f32')
    throw new InputError(`attribute "${name}" holds ${values.type}. Name one that holds a real number.`);
  return values;
}

export function numberAttribute(particles: Particles, name: string): Data {
  const values = numberAttributeIfAny(particles, name);
  if (values) return values;
  const hint = suggest(name, Object.keys(particles.attributes));
  throw new InputError(`the particles have no "${name}". Attribute Value or Set Attribute would add it. ${hint}`);
}
