import { BLOCK_SITES, type Blocks, type Data, type Lattice, sitesPerBlock, sizeOf } from '../data/data.ts';
import type { Field } from '../data/fields.ts';
import type { Particles } from '../data/particles.ts';
import type { Series, Small } from '../data/small.ts';
import type { RigidBodies, SolidMesh } from '../data/solids.ts';
import type { Wire } from '../data/wire.ts';
import { InputError } from '../errors.ts';
import { siteInBlock } from '../eval/record/blocks.ts';
import type { Reading } from '../eval/run/reading.ts';
import type { Column, FieldReading, Readings } from './api.ts';

type Source = Reading<Wire>;
type Reader<Kind extends keyof Readings> = (wire: never, reading: Source) => Promise<Omit<Readings[Kind], 'kind'>>;

const READERS: { readonly [Kind in keyof Readings]: Reader<Kind> } = {
  Number: async ({ value }: Small, reading) => ({ value: reading.single(value)[0] }),
  Vector: async ({ value }: Small, reading) => ({ value: reading.single(value) as [number, number, number] }),
  Boolean: async ({ value }: Small, reading) => ({ value: reading.single(value)[0] !== 0 }),
  Series: ({ values, count }: Series, reading) =>
    columnOf(reading, values, Math.min(reading.single(count)[0], sizeOf(values.set))),
  Particles: ({ count, attributes }: Particles, reading) => tableOf(reading, attributes, reading.single(count)[0]),
  async SolidMesh({ vertices: { rest, displacement, velocity, mass, body } }: SolidMesh, reading) {
    const table = await tableOf(reading, { position: rest, velocity, mass, body }, sizeOf(rest.set));
    const moved = await columnOf(reading, displacement, table.count);
    for (const [at, value] of moved.values.entries()) table.attributes.position.values[at] += value;
    return table;
  },
  RigidBodies: ({ bodies: { centre, orientation, momentum, angularMomentum, mass } }: RigidBodies, reading) =>
    tableOf(reading, { position: centre, orientation, momentum, angularMomentum, mass }, sizeOf(centre.set)),
  CellField: fieldOf,
  LevelSet: fieldOf,
  NodeField: fieldOf,
  FaceField: fieldOf,
  EdgeField: fieldOf,
};

/** Copies a wire from the GPU into plain numbers and typed arrays. */
export async function plainReading(path: string, reading: Source): Promise<Readings[keyof Readings]> {
  const { kind } = reading.value;
  if (!Object.hasOwn(READERS, kind))
    throw new InputError(
      `"${path}" is a ${kind}, which cannot be read. These can: ${Object.keys(READERS).join(', ')}.`,
    );
  return { kind, ...(await READERS[kind as keyof Readings](reading.value as never, reading)) } as never;
}

const like = (values: object, length: number): Column['values'] =>
  new (values.constructor as new (length: number) => Column['values'])(length);

async function columnOf(reading: Source, data: Data, count: number): Promise<Column> {
  const planes = await reading.download(data, count);
  const components = planes.length;
  const values = like(planes[0], components * count);
  for (const [component, plane] of planes.entries())
    for (let at = 0; at < count; at++) values[components * at + component] = plane[at];
  return { components, values };
}

async function tableOf<Columns extends Readonly<Record<string, Data>>>(
  reading: Source,
  columns: Columns,
  count: number,
): Promise<{ count: number; attributes: { [Name in keyof Columns]: Column } }> {
  const entries = Object.entries(columns).map(async ([name, data]) => [name, await columnOf(reading, data, count)]);
  return { count, attributes: Object.fromEntries(await Promise.all(entries)) };
}

async function fieldOf(field: Field<string>, reading: Source): Promise<Omit<FieldReading<string>, 'kind'>> {
  const { kind, domain, values } = field;
  const atCentres = kind === 'CellField' || kind === 'LevelSet';
  const sites = atCentres ? domain.cells : domain.nodes;
  const column =
    values.set.kind === 'blocks'
      ? await densified(reading, values, values.set, sites)
      : await columnOf(reading, values, sizeOf(sites));
  return {
    ...column,
    shape: sites.shape.slice(0, domain.dim),
    origin: domain.origin.slice(0, domain.dim).map((start) => start + (atCentres ? domain.dx / 2 : 0)),
    spacing: domain.dx,
  };
}

/** Absent blocks are zero, and sites beyond the domain are left out. */
async function densified(reading: Source, data: Data, blocks: Blocks, sites: Lattice): Promise<Column> {
  const [count] = reading.single(blocks.count);
  const [packed] = await reading.download(blocks.list, count / sitesPerBlock(blocks));
  const { components, values: stored } = await columnOf(reading, data, count);
  const values = like(stored, components * sizeOf(sites));
  for (let row = 0; row < count; row++) {
    const site = siteInBlock(blocks, packed[Math.floor(row / sitesPerBlock(blocks))], row % BLOCK_SITES);
    if (site.some((index, axis) => index < 0 || index >= sites.shape[axis])) continue;
    const element = site.reduceRight((sum, index, axis) => sum * sites.shape[axis] + index, 0);
    values.set(stored.subarray(components * row, components * (row + 1)), components * element);
  }
  return { components, values };
}
