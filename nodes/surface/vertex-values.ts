import { type Args, own } from '../../src/data/code.ts';
import { type Data, vectorType } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Field } from '../../src/data/fields.ts';
import type { Particles } from '../../src/data/particles.ts';
import type { Triangles } from '../../src/data/triangles.ts';
import { InputError, suggest } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { fieldArrows, fieldNumbers } from '../output/quantities.ts';
import { sortedCode } from '../particles/bins.ts';

interface Source {
  readonly entry: string;
  readonly domain: Domain;
  readonly args: Args & { readonly values: Data };
}

function particleSource(recorder: Recorder, particles: Particles, domain: Domain, name: string): Source {
  const { attributes } = particles;
  const names = Object.keys(attributes).filter((each) => /^(f32|vec)/.test(attributes[each].type));
  if (!names.includes(name))
    throw new InputError(`the particles have no number or vector "${name}" to average. ${suggest(name, names)}`);
  const sorted = sortedCode(recorder, particles, domain);
  return { entry: 'from_particles', domain, args: { sorted, position: attributes.position, values: attributes[name] } };
}

function fieldSource(recorder: Recorder, field: Field<string>): Source {
  const { domain } = field;
  const isVector = field.values.type === vectorType(domain.dim);
  const { values } = isVector ? fieldArrows(recorder, field).vectors : fieldNumbers(recorder, field);
  return { entry: 'from_cells', domain, args: { values } };
}

export function withVertexAttribute(
  recorder: Recorder,
  mesh: Triangles,
  source: Particles | Field<'CellField' | 'FaceField' | 'NodeField'>,
  name: string,
): Triangles {
  if (['', 'position', 'normal'].includes(name))
    throw new InputError(`parameter "name" cannot be "${name}". Name a new attribute, such as velocity.`);
  const { entry, domain, args } =
    source.kind === 'Particles' ? particleSource(recorder, source, mesh.domain, name) : fieldSource(recorder, source);
  const { vertices } = mesh;
  const lifted = domain.dim === 2 && args.values.type === 'vec2f';
  const { result } = recorder.kernel({
    module: 'surface/attribute',
    entry,
    over: vertices,
    args: { ...args, domain: domain.code, vertex: own(vertices.attributes.position), lifted },
    write: { result: lifted ? 'vec3f' : args.values.type },
  });
  return { ...mesh, vertices: { ...vertices, attributes: { ...vertices.attributes, [name]: result } } };
}
