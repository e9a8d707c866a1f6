// Points, meshes and grids, from the GPU to what formats take.
import { type Data, type Dim, sizeOf, vectorType } from '../../src/data/data.ts';
import type { Field } from '../../src/data/fields.ts';
import type { Particles } from '../../src/data/particles.ts';
import type { Triangles } from '../../src/data/triangles.ts';
import { InputError, suggest } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { Reading } from '../../src/eval/run/reading.ts';
import type { Outlet } from '../../src/export/plan.ts';
import type { Attribute, GridField, PointsItem } from '../../src/io/export/items.ts';
import { atCentres, fieldArrows, fieldNumbers } from '../output/quantities.ts';

type Columns = Readonly<Record<string, Data>> & { readonly position: Data };

/** Attributes carry no unit, so these are known by name. */
const LENGTHS = ['position', 'velocity', 'radius', 'displacement', 'rest'];

async function fetchAttribute(reading: Reading<unknown>, name: string, data: Data, count: number): Promise<Attribute> {
  const planes = await reading.download(data, count);
  if (data.type === 'vec2f') planes.push(new Float32Array(count));
  const isVector = (data.type === 'vec2f' || data.type === 'vec3f') && !/colou?r/i.test(name);
  return { name, planes, isVector, isLength: LENGTHS.includes(name) };
}

export async function fetchPoints(
  reading: Reading<unknown>,
  { position, ...others }: Columns,
  count: number,
): Promise<Omit<PointsItem, 'kind'>> {
  const [{ planes }, ...attributes] = await Promise.all(
    Object.entries({ position, ...others }).map(([name, data]) => fetchAttribute(reading, name, data, count)),
  );
  return { count, position: planes as PointsItem['position'], attributes };
}

/** The position and the `wanted` attributes. With none wanted, all but matrices. */
export function picked(columns: Columns, wanted: readonly string[] = []): Columns {
  const names = Object.keys(columns);
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new InputError(`there is no attribute "${unknown}". ${suggest(unknown, names)}`);
  const kept = wanted.length ? wanted : names.filter((name) => !columns[name].type.startsWith('mat'));
  return { position: columns.position, ...Object.fromEntries(kept.map((name) => [name, columns[name]])) };
}

export function pointsOutlet({ attributes, count }: Particles, wanted?: readonly string[]): Outlet {
  const columns = picked(attributes, wanted);
  return {
    kind: 'points',
    needs: { columns, count },
    fetch: async (reading) => ({ kind: 'points', ...(await fetchPoints(reading, columns, reading.single(count)[0])) }),
  };
}

export function meshOutlet({ vertices, corners }: Triangles, wanted?: readonly string[]): Outlet {
  const columns = picked(vertices.attributes, wanted);
  return {
    kind: 'mesh',
    needs: { columns, count: vertices.count, corners },
    async fetch(reading) {
      const [triangles] = await reading.download(corners.vertex, reading.single(corners.count)[0]);
      const points = await fetchPoints(reading, columns, reading.single(vertices.count)[0]);
      return { kind: 'mesh', ...points, triangles: triangles as Uint32Array };
    },
  };
}

function valuesAtCentres(recorder: Recorder, field: Field<string>, dim: Dim): Data {
  const isVector = field.values.type === vectorType(dim);
  return (isVector ? fieldArrows(recorder, field).vectors : fieldNumbers(recorder, field)).values;
}

/** Fields of one domain, at its cell centres. */
export function gridOutlet(recorder: Recorder, fields: readonly (readonly [name: string, Field<string>])[]): Outlet {
  const { domain } = fields[0][1];
  const sampled = fields.map(([, field]) => valuesAtCentres(recorder, field, domain.dim));
  const { origin, spacing } = atCentres(domain, sampled[0]);
  return {
    kind: 'grid',
    needs: { ...sampled },
    async fetch(reading) {
      const fetched = fields.map(async ([name, { kind, unit }], at): Promise<GridField> => {
        const attribute = await fetchAttribute(reading, name, sampled[at], sizeOf(domain.cells));
        const isLength = unit === undefined ? attribute.isLength : unit === 'm' || unit === 'm/s';
        return { ...attribute, isLength, isLevelSet: kind === 'LevelSet' };
      });
      return { kind: 'grid', shape: domain.cells.shape, origin, spacing, fields: await Promise.all(fetched) };
    },
  };
}
