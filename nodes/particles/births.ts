import { type Args, Code, constant, own, uint } from '../../src/data/code.ts';
import { type Data, type Dim, type Rows, SINGLE, vectorType } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Particles, Table } from '../../src/data/particles.ts';
import type { Collider, Shape } from '../../src/data/shapes.ts';
import { InputError } from '../../src/errors.ts';
import { live, optional, structural, type ValuesOf } from '../../src/eval/node.ts';
import { appendRows, removeRows } from '../../src/eval/record/compact.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checked, reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { MaterialWire } from '../materials/material.ts';
import { query } from '../shapes/shape.ts';
import { AttributesWire, numberAttributeIfAny } from './attributes.ts';
import { cellRows } from './bins.ts';

export const sourceInputs = {
  material: optional(MaterialWire, 'What they are made of. Its density replaces the parameter.'),
  attributes: optional(AttributesWire, 'Numbers to give them, from Attribute Value.'),
};

export const sourceParams = {
  density: live.number(1000, 'Gives the particles their mass, unless a material is wired.', {
    unit: 'kg/m^3',
    above: 0,
  }),
  velocity: live.vector([0, 0, 0], 'Their first velocity.', { unit: 'm/s' }),
  materialIndex: structural.int(0, 'Which material of a mix they are, counted from 0.', { min: 0 }),
};

export const DEFAULT_PER_AXIS = 2;

/** Between particles, as they were seeded. */
export const spacingOf = ({ perAxis = DEFAULT_PER_AXIS }: Particles, { dx }: Domain): number => dx / perAxis;

export const siteParams = {
  jitter: live.number(0.5, 'How far each strays within its own part of the cell, from 0 to 1.', { min: 0, max: 1 }),
  seed: live.int(0, 'Picks the random numbers.', { min: 0, max: 2 ** 24 }),
};

/** Where particles may be born: see kernels/particles/sites.wesl. */
export interface Sites {
  readonly domain: Domain;
  readonly perCell: number;
  readonly code: Code;
}

export function sitesOf(
  values: ValuesOf<typeof siteParams> & { domain: Domain; perAxis?: number; shape?: Shape; collider?: Collider },
  step: Data,
  slide?: Data,
): Sites {
  const { domain, perAxis = DEFAULT_PER_AXIS, jitter, seed, shape, collider } = values;
  const perCell = perAxis ** domain.dim;
  const code = new Code('particles/sites', {
    domain: domain.code,
    PER_AXIS: constant(perAxis),
    SITES: constant(perCell),
    jitter: jitter.value,
    seed: seed.value,
    step,
    slide,
    shape: query(shape),
    solid: query(collider),
  });
  return { domain, perCell, code };
}

export type Newborn = Table & { readonly columns: Readonly<Record<string, Data>> & { readonly position: Data } };

/** Gives a position to each site that `plan` marks. */
export function placeBirths(recorder: Recorder, sites: Sites, plan: Data, room: Rows): Newborn {
  const { before, total } = prefixSum(recorder, recorder.compute('u32', 'countOneBits(plan)', { plan }));
  const { position } = recorder.kernel({
    module: sites.code.module,
    entry: 'place',
    over: plan.set,
    args: {
      ...sites.code.args,
      shape: undefined,
      solid: undefined,
      plan: own(plan),
      before: own(before),
      room: uint(room.capacity),
    },
    scatter: { position: [vectorType(sites.domain.dim), room] },
  });
  return { rows: room, count: reserve(recorder, room, total), columns: { position } };
}

/** Plans births by an entry of kernels/particles/source.wesl, and warns if the shape has no room for any. */
export function planSource(recorder: Recorder, sites: Sites, entry: string, more: Args = {}): Data {
  const args = {
    domain: sites.domain.code,
    sites: sites.code,
    shape: sites.code.args.shape,
    SITES: constant(sites.perCell),
    ...more,
  };
  const kernel = { module: 'particles/source', entry, over: cellRows(sites.domain), args };
  const { plan, room } = recorder.kernel({ ...kernel, write: { plan: 'u32' }, reduce: { room: ['u32', 'sum'] } });
  const message = (): string =>
    'its shape has no room for a particle. Move it into the domain and out of solids, or make it larger than a cell.';
  return checked(recorder, plan, { when: 'room == 0u', args: { room }, severity: 'warning', message });
}

type SourceValues = ValuesOf<typeof sourceInputs> & ValuesOf<typeof sourceParams> & { particles?: Particles };

function densityOf({ material, materialIndex, density }: SourceValues): Data {
  const densities = material?.models.map((model) => model.density) ?? [density.value];
  if (materialIndex < densities.length) return densities[materialIndex];
  const remedy =
    densities.length > 1
      ? `its mix holds ${densities.length} materials. Choose from 0 to ${densities.length - 1}.`
      : 'no mix is wired. Wire Mix Materials to "material", or set it to 0.';
  throw new InputError(`"materialIndex" is ${materialIndex}, but ${remedy}`);
}

/** Adds the attributes that every source gives, and those wired to this one. */
export function withMatter(recorder: Recorder, born: Newborn, sites: Sites, values: SourceValues): Newborn {
  const { velocity, material, materialIndex } = values;
  const isMixed = material !== undefined && material.models.length > 1;
  const { dim, dx } = sites.domain;
  const size = dx ** dim / sites.perCell;
  const wired = Object.entries(values.attributes?.numbers ?? {}).map(([name, given]) => {
    if (values.particles) numberAttributeIfAny(values.particles, name);
    return [name, recorder.compute('f32', 'given', { given }, born)] as const;
  });
  const columns = {
    ...born.columns,
    ...Object.fromEntries(wired),
    velocity: recorder.compute(vectorType(dim), `speed.${'xyz'.slice(0, dim)}`, { speed: velocity.value }, born),
    mass: recorder.compute('f32', 'density * size', { density: densityOf(values), size }, born),
    volume: recorder.compute('f32', 'size', { size }, born),
    ...(isMixed && { material: recorder.compute('f32', 'which', { which: materialIndex }, born) }),
  };
  return { ...born, columns };
}

/** Numbers the newborn, and adds them to `particles` or makes them a set of their own. */
export function admit(recorder: Recorder, born: Newborn, particles?: Particles): Particles {
  const firstId = particles?.nextId ?? recorder.zeros('u32', SINGLE);
  const columns = { ...born.columns, id: recorder.compute('u32', 'first + index', { first: firstId }, born) };
  const nextId = recorder.compute('u32', 'first + more', { first: firstId, more: born.count });
  if (!particles)
    return {
      kind: 'Particles',
      dim: born.rows.dim as Dim,
      rows: born.rows,
      count: born.count,
      nextId,
      attributes: columns,
    };
  const joined = appendRows(recorder, particles, particles.attributes, { ...born, columns });
  return { ...particles, count: joined.count, nextId, attributes: joined.columns as Particles['attributes'] };
}

export function dismiss(recorder: Recorder, particles: Particles, keep: Data): Particles {
  const { count, columns } = removeRows(recorder, particles, particles.attributes, keep);
  return { ...particles, count, attributes: columns as Particles['attributes'] };
}
