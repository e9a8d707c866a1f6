import { constant, floats, int, uint } from '../../src/data/code.ts';
import { type Data, rows } from '../../src/data/data.ts';
import type { LevelSet } from '../../src/data/fields.ts';
import type { Collider } from '../../src/data/shapes.ts';
import type { Triangles } from '../../src/data/triangles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { sampleDistance } from '../shapes/shape.ts';
import { CASE_ROW, cubeCases } from './cube-cases.ts';

/** The samples that kernels/surface/march.wesl adds along each axis. */
const PADDING = 4;
/** A closed mesh has two triangles for each vertex. */
const CORNERS_PER_VERTEX = 6;

export function marchCubes(
  recorder: Recorder,
  { domain, values: phi }: LevelSet,
  collider?: Collider,
  grow: Data | number = 0,
): Triangles {
  const solid = collider && sampleDistance(recorder, collider, domain, 'cells');
  const values = solid
    ? recorder.compute('f32', 'max(phi - grow, -solid)', { phi, grow, solid })
    : recorder.compute('f32', 'phi - grow', { phi, grow });
  const { dx, dim, cells } = domain;
  const [x, y, z] = cells.shape.map((count) => count + PADDING);
  const kernel = { module: 'surface/march', over: rows(x * y * z, 3) };
  const table = recorder.host.task('cube cases', cubeCases);
  const grid = { cells: int(...cells.shape), flat: dim === 2 };
  const cases = { cases: recorder.upload('u32', rows(table.length), table), CASE_ROW: constant(CASE_ROW) };
  const { inside, vertex_count, corner_count } = recorder.kernel({
    ...kernel,
    entry: 'classify',
    args: { ...grid, ...cases, values },
    write: { inside: 'u32', vertex_count: 'u32', corner_count: 'u32' },
  });
  const [vertices, corners] = [vertex_count, corner_count].map((counts) => prefixSum(recorder, counts));
  // The area of the whole box.
  const guess = 2 * (x * y + y * z + z * x);
  const vertexRows = recorder.growingRows(`vertices in ${domain.description}`, guess, dim);
  const cornerRows = recorder.growingRows(`corners in ${domain.description}`, CORNERS_PER_VERTEX * guess, 3);
  const found = { ...grid, inside, vertices_before: vertices.before };
  const origin = floats(domain.origin[0], domain.origin[1], dim === 3 ? domain.origin[2] : -dx / 2);
  const { position, normal } = recorder.kernel({
    ...kernel,
    entry: 'place_vertices',
    args: { ...found, values, origin, dx, room: uint(vertexRows.capacity) },
    scatter: { position: ['vec3f', vertexRows], normal: ['vec3f', vertexRows] },
  });
  const { vertex } = recorder.kernel({
    ...kernel,
    entry: 'join_vertices',
    args: { ...found, ...cases, corners_before: corners.before, room: uint(cornerRows.capacity) },
    scatter: { vertex: ['u32', cornerRows] },
  });
  return {
    kind: 'Triangles',
    domain,
    vertices: {
      rows: vertexRows,
      count: reserve(recorder, vertexRows, vertices.total),
      attributes: { position, normal },
    },
    corners: { rows: cornerRows, count: reserve(recorder, cornerRows, corners.total), vertex },
  };
}
