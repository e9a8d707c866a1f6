// How the pieces of each kind of solid move with its unknowns.
import { Code, constant, own } from '../../src/data/code.ts';
import { type Data, rows, SINGLE, vectorType } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { RigidBodies, SolidMesh } from '../../src/data/solids.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { type Bins, groupRows } from '../particles/bins.ts';
import { pointsOf, spinners as spinnersOf, sumLoads } from '../rigid/bodies.ts';
import { positionsOf } from '../solids/body.ts';
import { rowsIn } from '../solids/tables.ts';
import { clip } from './clip.ts';
import type { Pieces } from './wires.ts';

/** Threads that share the sum over one rigid body. */
const LANES = 32;

/** For each vertex, dim face + corner of the faces that meet there. */
function cornersByVertex(recorder: Recorder, { dim, vertices, surface: { corners } }: SolidMesh): Bins {
  return recorder.shared('corners by vertex', [corners], () => {
    const over = rows(dim * rowsIn(corners), dim);
    const kernel = { module: 'coupling/vertices', entry: 'vertex_of', over, args: { corners } };
    const { key } = recorder.kernel({ ...kernel, write: { key: 'u32' } });
    const table = { rows: over, count: recorder.upload('u32', SINGLE, [over.capacity]) };
    return groupRows(recorder, table, key, rows(rowsIn(vertices.mass), dim));
  });
}

export function elasticPieces(recorder: Recorder, domain: Domain, mesh: SolidMesh, displacement?: Data): Pieces {
  const module = 'coupling/vertices';
  const { corners } = mesh.surface;
  const { body, mass } = mesh.vertices;
  const positions = positionsOf(recorder, mesh, displacement);
  const clipped = clip(recorder, domain, { positions, corners, body, spacing: mesh.spacing });
  const { face, shares, starts, count: total } = clipped;
  return {
    ...clipped,
    block: 'vertices',
    velocities: clipped.interpolate,
    spread: (forces) =>
      recorder.kernel({
        module,
        entry: 'spread',
        over: mass.set,
        args: { ...cornersByVertex(recorder, mesh), starts, total, shares, forces },
        write: { result: forces.type },
      }).result,
    give: (weights) => new Code(module, { corners, face, shares, weights }),
  };
}

export function rigidPieces(recorder: Recorder, domain: Domain, rigid: RigidBodies): Pieces {
  const module = 'coupling/bodies';
  const { dim, spacing, points, surface } = rigid;
  const bodies = rowsIn(rigid.bodies.mass);
  const positions = pointsOf(recorder, rigid);
  const clipped = clip(recorder, domain, { positions, corners: surface.corners, body: points.body, spacing });
  const { body, centre, count: total } = clipped;
  const spinners = spinnersOf(recorder, rigid);
  const write = { result: vectorType(dim) };
  const ofPieces = { module, over: clipped, write };
  const arm = recorder.kernel({
    ...ofPieces,
    entry: 'arm',
    args: { centre: own(centre), body: own(body), middle: rigid.bodies.centre },
  }).result;
  const first = recorder.kernel({
    module,
    entry: 'first_piece',
    over: rows(bodies + 1, dim),
    args: { body, total },
    write: { result: 'u32' },
  }).result;
  return {
    ...clipped,
    block: 'bodies',
    velocities: (values) =>
      recorder.kernel({ ...ofPieces, entry: 'interpolate', args: { body: own(body), arm: own(arm), spinners, values } })
        .result,
    spread(forces) {
      const sums = recorder.kernel({
        module,
        entry: 'sum_lane',
        over: rows(bodies * LANES, dim),
        args: { LANES: constant(LANES), first, arm, forces },
        write: { force: 'vec3f', torque: 'vec3f' },
      });
      return sumLoads(recorder, rigid, sums, LANES);
    },
    give: (weights) => new Code(module, { body, arm, spinners, weights }),
  };
}
