import { type Args, own } from '../../src/data/code.ts';
import { type Data, rows } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Mesh } from '../../src/data/shapes.ts';
import type { RigidBodies, SolidMesh } from '../../src/data/solids.ts';
import type { Triangles } from '../../src/data/triangles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { animation } from '../mesh/animated.ts';
import { rowsIn, stacked } from '../solids/tables.ts';

/** The least half width of a string, as a share of the domain. */
const THINNEST = 0.002;
/** The colour of the second rigid body. */
const GREY = -2;

/** The triangles that draw solids and animated meshes as they stand: see kernels/view/facets.wesl. */
export function facetsOf(
  recorder: Recorder,
  domain: Domain,
  { elastic, rigid, mesh, triangles }: { elastic?: SolidMesh; rigid?: RigidBodies; mesh?: Mesh; triangles?: Triangles },
): Data | undefined {
  const parts: Data[] = [];
  const add = (entry: string, count: number, args: Args): void => {
    const over = rows(count, domain.dim);
    parts.push(recorder.kernel({ module: 'view/facets', entry, over, args, write: { result: 'vec4f' } }).result);
  };
  if (elastic) {
    const {
      vertices: { rest, displacement, body, radius },
      elements,
      surface,
    } = elastic;
    const drawn = elastic.dim === 3 ? surface : { corners: elements.corners, form: elements.form };
    add('elastic', 3 * rowsIn(drawn.corners), { rest, displacement, body, ...drawn });
    const thinnest = THINNEST * domain.dx * Math.max(...domain.cells.shape);
    if (elastic.hasSheets)
      add('strings', 12 * rowsIn(surface.corners), { rest, displacement, body, radius, thinnest, ...surface });
  }
  if (rigid) {
    const { centre, orientation } = rigid.bodies;
    add('rigid', rowsIn(rigid.facets), { facet: own(rigid.facets), centre, orientation });
  }
  if (mesh?.motion) parts.push(animation(recorder).facetsNow(recorder, mesh.motion, mesh.triangles.triangles, GREY));
  if (triangles) {
    const { vertices, corners } = triangles;
    const args = { position: vertices.attributes.position, vertex: corners.vertex, count: corners.count };
    add('triangles', corners.rows.capacity, args);
  }
  return parts.length ? parts.reduce((a, b) => stacked(recorder, a, b)) : undefined;
}
