import { own } from '../../src/data/code.ts';
import type { Data, ElementType } from '../../src/data/data.ts';
import { type Particles, withAttributes } from '../../src/data/particles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { elementType } from './declarations.ts';
import { Environment, type Values } from './environment.ts';
import { type AnyField, offerField } from './fields.ts';
import { recordScript } from './kernel.ts';
import type { Script } from './script.ts';
import { offeredName } from './translate.ts';

export function runOverParticles(recorder: Recorder, script: Script, values: Values): Particles {
  const particles = values.particles as Particles;
  const { dim } = particles;
  const attributes = new Map<string, Data | ElementType>(Object.entries(particles.attributes));
  for (const { name, type, start } of script.declared('attribute')) {
    const [wanted, present] = [elementType(type, dim), particles.attributes[name]];
    if (present && present.type !== wanted)
      throw script.source.fault(start, `the particles already have "${name}", as ${present.type}. Rename this one.`);
    attributes.set(name, present ?? wanted);
  }
  const hidden = new Set([...script.declared('param'), ...script.declared('field')].map(({ name }) => name));

  const environment = new Environment(script, ({ name, assigned }) =>
    assigned ? `To add an attribute, declare it: "attribute ${name}: f32;"` : undefined,
  );
  environment.offerParams(recorder, values);
  const write: Record<string, Data | ElementType> = {};
  const written = new Map<string, string>();
  for (const [name, data] of attributes) {
    if (hidden.has(name)) continue;
    const isNew = typeof data === 'string';
    const type = isNew ? data : data.type;
    const startsBlank = isNew || script.overwrites(name);
    const slot = `out${written.size}`;
    const isWritten = isNew || script.assigns(name);
    if (isWritten) {
      write[slot] = startsBlank ? type : data;
      written.set(name, slot);
    }
    const first = (): string => {
      if (startsBlank) return `${type}()`;
      return isWritten ? `args::${slot}()` : `${environment.bind(own(data as Data))}()`;
    };
    environment.offer(name, type, first, name === 'id' ? 'permanent' : undefined);
  }
  const position = (): string => `${environment.bind(own(particles.attributes.position))}()`;
  for (const { name, start } of script.declared('field')) {
    const field = values[name] as AnyField;
    if (field.domain.dim !== dim)
      throw script.source.fault(start, `"${name}" is a ${field.domain.dim}D field, but the particles are ${dim}D.`);
    offerField(environment, name, field, { position });
  }

  const stores = [...written]
    .filter(([name]) => script.assigns(name))
    .map(([name, slot]) => `args::set_${slot}(${offeredName(name)});`);
  const main = (run: string): string => `fn main(particle: u32) { ${run} ${stores.join(' ')} }`;
  const results = recordScript(recorder, environment, values, { over: particles, dim, write, main });
  return withAttributes(particles, Object.fromEntries([...written].map(([name, slot]) => [name, results[slot]])));
}
