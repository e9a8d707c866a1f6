import { constant, own } from '../../src/data/code.ts';
import { componentsOf, type Data, sizeOf, vectorType } from '../../src/data/data.ts';
import { Domain } from '../../src/data/domain.ts';
import type { Field } from '../../src/data/fields.ts';
import type { Particles } from '../../src/data/particles.ts';
import type { Collider, Shape } from '../../src/data/shapes.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { Picture, Sampled } from '../../src/view/picture.ts';
import { sampleDistance } from '../shapes/shape.ts';

type Arrows = NonNullable<Picture['arrows']>;

const module = 'view/quantities';
/** Up to this many cells, solids are drawn from samples twice as fine as the grid. */
const FINE_SOLID_CELLS = 400_000;
/** Arrows on particles along the domain's longest side, by dimension. */
const ARROWS_ALONG = { 2: 32, 3: 18 };

function partArgs({ type }: Data, part: number | undefined) {
  const parts = componentsOf(type);
  return { parts: constant(parts), part: constant(part ?? 0), whole: part === undefined && parts > 1 };
}

function fieldArgs({ kind, values, domain }: Field<string>) {
  const edges = kind === 'EdgeField' && domain.dim === 3;
  return {
    values,
    faces: kind === 'FaceField',
    edges,
    nodes: kind === 'NodeField' || (kind === 'EdgeField' && !edges),
  };
}

/** One part of an attribute, or else its size. */
export function particleNumbers(recorder: Recorder, particles: Particles, values: Data, part?: number): Data {
  const args = { values: own(values), ...partArgs(values, part) };
  return recorder.kernel({ module, entry: 'of_particle', over: particles, args, write: { number: 'f32' } }).number;
}

export function atCentres({ origin, dx, dim }: Domain, values: Data): Sampled {
  return { values, spacing: dx, origin: [origin[0] + dx / 2, origin[1] + dx / 2, dim === 3 ? origin[2] + dx / 2 : 0] };
}

/** One part of a field, or else its size, at the cell centres. */
export function fieldNumbers(recorder: Recorder, field: Field<string>, part?: number): Sampled {
  const { domain, values } = field;
  const args = { ...fieldArgs(field), ...partArgs(values, part) };
  const { number } = recorder.kernel({ module, entry: 'of_cell', over: domain.cells, args, write: { number: 'f32' } });
  return atCentres(domain, number);
}

export function fieldArrows(recorder: Recorder, field: Field<string>): Arrows {
  const { domain } = field;
  const { vector } = recorder.kernel({
    module,
    entry: 'vector_of_cell',
    over: domain.cells,
    args: fieldArgs(field),
    write: { vector: vectorType(domain.dim) },
  });
  return { vectors: atCentres(domain, vector) };
}

export function particleArrows(recorder: Recorder, particles: Particles, vector: Data, domain: Domain): Arrows {
  const { dim, cells, dx, origin, boundaries } = domain;
  const factor = Math.max(...cells.shape) / ARROWS_ALONG[dim];
  const shape = cells.shape.map((count) => Math.max(1, Math.round(count / factor)));
  const coarse = new Domain(dim, shape, dx * factor, origin, boundaries);
  const { position, id } = particles.attributes;
  const args = { domain: coarse.code, position: own(position), id: own(id) };
  const blank = (type: Data['type']): Data => recorder.zeros(type, coarse.cells, particles.count);
  const over = { module: 'view/arrows', over: particles };
  const { claims } = recorder.kernel({ ...over, entry: 'claim', args, atomic: { claims: blank('u32') } });
  const { anchors, vectors } = recorder.kernel({
    ...over,
    entry: 'place',
    args: { ...args, claims, vector: own(vector) },
    scatter: { anchors: blank(position.type), vectors: blank(vector.type) },
  });
  return { vectors: atCentres(coarse, vectors), anchors };
}

export function sampleSolid(recorder: Recorder, region: Shape | Collider, domain: Domain): Sampled {
  const split = sizeOf(domain.cells) <= FINE_SOLID_CELLS ? 2 : 1;
  const fine = new Domain(
    domain.dim,
    domain.cells.shape.map((count) => count * split),
    domain.dx / split,
    domain.origin,
    domain.boundaries,
  );
  return { values: sampleDistance(recorder, region, fine, 'nodes'), origin: fine.origin, spacing: fine.dx };
}

export const SCHLIEREN_CONTRAST = 10;

/** The size of a gradient over the greatest one, times `contrast`. A schlieren picture lets through e to the minus this. */
export function schlierenDepth(
  recorder: Recorder,
  { values, valid }: Pick<Field<string>, 'values' | 'valid'>,
  contrast: Data | number,
): Data {
  const found = recorder.kernel({
    module: 'view/schlieren',
    over: values.set,
    args: { values, valid },
    write: { slope: 'f32' },
    reduce: { steepest: ['f32', 'max'] },
  });
  return recorder.compute('f32', 'contrast * slope / max(steepest, 1e-30)', { ...found, contrast });
}

/** That depth as smoke. A line of sight in 3D crosses many fronts, so there none may hide the others. */
export function schlierenHaze(
  recorder: Recorder,
  field: Field<string>,
  numbers: Sampled,
  contrast: Data | number,
): Sampled {
  const valid = field.valid?.set === numbers.values.set ? field.valid : undefined;
  const depth = schlierenDepth(recorder, { values: numbers.values, valid }, contrast);
  const haze =
    field.domain.dim === 3 ? '0.15 * depth * depth / (1.0 + depth * depth)' : '0.5 * depth * depth / (0.3 + depth)';
  return { ...numbers, values: recorder.compute('f32', haze, { depth }) };
}
