import { vectorType } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { fieldOf } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { Environment, type Values } from './environment.ts';
import { type AnyField, isStaggered, lastEdge, offerField, offsetOf } from './fields.ts';
import { recordScript } from './kernel.ts';
import type { Script } from './script.ts';
import { offeredName } from './translate.ts';

export function runOverGrid(recorder: Recorder, script: Script, values: Values): AnyField {
  const before = values.field as AnyField | undefined;
  const domain = before?.domain ?? (values.domain as Domain | undefined);
  if (!domain) throw new InputError('wire "field" to change a field, or "domain" to make a new one.');
  const { dim } = domain;
  const kind = before?.kind ?? (values.makes as string);
  const staggered = isStaggered(kind, dim);
  if (!before && kind === 'LevelSet' && values.holds === 'vector')
    throw new InputError('a LevelSet holds numbers. Set "holds" to number, or make a CellField.');
  const set = before?.values.set ?? (kind === 'CellField' || kind === 'LevelSet' ? domain.cells : domain.nodes);
  const holdsVectors = staggered || (values.holds === 'vector' && kind !== 'EdgeField');
  const type = before?.values.type ?? (holdsVectors ? vectorType(dim) : 'f32');
  // Faces and edges that do not exist keep their old values.
  const kept = before && (staggered || !script.overwrites('value')) ? before.values : undefined;

  const environment = new Environment(script, ({ name }) =>
    name === 'field' ? 'A new field has no earlier values to read.' : undefined,
  );
  const geometry = (): string => environment.bind(domain.code);
  const offset = staggered ? '0.5 * Vec(package::lib::space::along(axis))' : offsetOf(kind);
  const position = (): string =>
    kind === 'FaceField'
      ? `${geometry()}::face_centre(site, axis)`
      : `${geometry()}::world_from_cell(Vec(site) + ${offset})`;
  const here = { position, grid: { kind, set } };
  const place = 'given by the grid';
  environment.offer('site', 'IVec', () => 'site', place);
  environment.offer('position', 'Vec', position, place);
  environment.offer('dx', 'f32', () => `${geometry()}::dx()`, place);
  environment.offer('cells', 'IVec', () => `${geometry()}::cells()`, place);
  if (staggered) environment.offer('axis', 'i32', () => 'axis', place);
  environment.offerParams(recorder, values);
  environment.offer('value', staggered ? 'f32' : type, () => (staggered ? 'result[axis]' : 'result'));
  if (before) offerField(environment, 'field', before, here);
  for (const { name } of script.declared('field')) offerField(environment, name, values[name] as AnyField, here);

  const keep = script.assigns('value') ? `result${staggered ? '[axis]' : ''} = ${offeredName('value')};` : '';
  const exists = (): string =>
    kind === 'FaceField' ? `${geometry()}::has_face(site, axis)` : `all(site <= ${lastEdge(geometry(), 'axis')})`;
  const eachAxis = (work: string): string =>
    `@unroll for (var axis = 0; axis < DIM; axis++) { if ${exists()} { ${work} } }`;
  const main = (run: string): string => `fn main(site: IVec) {
    var result = ${kept ? 'args::result' : type}();
    ${staggered ? eachAxis(run + keep) : run + keep}
    args::set_result(result);
  }`;
  const { result } = recordScript(recorder, environment, values, {
    over: set,
    dim,
    write: { result: kept ?? type },
    main,
  });
  if (before) return { ...before, values: result, unit: (values.unit as string) || before.unit };
  return fieldOf(kind, domain, result, (values.unit as string) || (kind === 'LevelSet' ? 'm' : undefined));
}
