import { own } from '../../src/data/code.ts';
import { sizeOf } from '../../src/data/data.ts';
import { FORMS, type RigidBodies, type SolidMesh } from '../../src/data/solids.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { Outlet } from '../../src/export/plan.ts';
import type { Numbers, PointsItem } from '../../src/io/export/items.ts';
import { fetchPoints, picked } from './outlets.ts';

/** Every vertex, with the triangles of the surface, or in 2D of the elements. A string has vertices alone. */
export function elasticOutlet(recorder: Recorder, solid: SolidMesh, wanted?: readonly string[]): Outlet {
  const { rest, displacement, velocity, body } = solid.vertices;
  const position = recorder.compute(rest.type, 'rest + displacement', { rest, displacement });
  const columns = picked({ position, velocity, displacement, body }, wanted);
  const { corners } = solid.dim === 3 ? solid.surface : solid.elements;
  const form = solid.dim === 3 ? undefined : solid.elements.form;
  return {
    kind: 'mesh',
    needs: { columns, corners, form },
    async fetch(reading) {
      const [a, b, c] = await reading.download(corners);
      const [forms] = form ? await reading.download(form) : [];
      const isTriangle = (row: number): boolean =>
        (!forms || forms[row] === FORMS.filled) && b[row] !== c[row] && a[row] !== c[row];
      const triangles = Uint32Array.from([...a.keys()].filter(isTriangle).flatMap((row) => [a[row], b[row], c[row]]));
      return { kind: 'mesh', ...(await fetchPoints(reading, columns, sizeOf(rest.set))), triangles };
    },
  };
}

export function rigidOutlet(recorder: Recorder, { bodies, facets }: RigidBodies, wanted?: readonly string[]): Outlet {
  const { centre, orientation, mass, mobility, momentum, angularMomentum } = bodies;
  const moved = recorder.kernel({
    module: 'export/bodies',
    over: facets.set,
    args: { facet: own(facets), centre, orientation, mass, mobility, momentum, angular_momentum: angularMomentum },
    write: { position: 'vec3f', velocity: 'vec3f', body: 'u32' },
  });
  const columns = picked(moved, wanted);
  return {
    kind: 'mesh',
    needs: { columns, facets },
    async fetch(reading) {
      const { firstRows, triangles } = welded(await reading.download(facets));
      const { position, attributes } = await fetchPoints(reading, columns, triangles.length);
      const once = (plane: Numbers): Numbers => plane.slice(0, firstRows.length).map((_, at) => plane[firstRows[at]]);
      return {
        kind: 'mesh',
        count: firstRows.length,
        position: position.map(once) as unknown as PointsItem['position'],
        attributes: attributes.map((attribute) => ({ ...attribute, planes: attribute.planes.map(once) })),
        triangles,
      };
    },
  };
}

/** Corners at one place of one body are one vertex. */
function welded(planes: readonly Numbers[]): { firstRows: number[]; triangles: Uint32Array } {
  const vertices = new Map<string, number>();
  const firstRows: number[] = [];
  const triangles = Uint32Array.from(planes[0], (_, row) => {
    const place = planes.map((plane) => plane[row]).join();
    if (!vertices.has(place)) vertices.set(place, firstRows.push(row) - 1);
    return vertices.get(place) as number;
  });
  return { firstRows, triangles };
}
