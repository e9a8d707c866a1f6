// Between the solids' unknowns and the samples of their surfaces.
import { own, uint } from '../../src/data/code.ts';
import { type Data, rows } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { Particles } from '../../src/data/particles.ts';
import type { RigidBodies, SolidMesh } from '../../src/data/solids.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { type Bins, finishSort } from '../particles/bins.ts';
import { spinners, sumLoads } from '../rigid/bodies.ts';
import type { Solids } from '../solids/sockets.ts';
import { rowsIn } from '../solids/tables.ts';
import { blockOf, unknownsOf } from '../solids/unknowns.ts';

const module = 'partitioned/embedded';
/** The samples that one thread searches for those of a rigid body. */
const CHUNK = 128;

export const SAMPLE_ATTRIBUTES = ['area', 'shares', 'corners', 'body'];

export function sampleVelocities(
  recorder: Recorder,
  samples: Particles,
  { elastic, rigid }: Solids,
  motion: Unknowns,
): Data {
  const { position, shares, corners, body } = samples.attributes;
  const args = {
    body: own(body),
    ...(elastic && {
      vertices: blockOf(motion, 'vertices', rowsIn(elastic.vertices.mass)),
      shares: own(shares),
      corners: own(corners),
    }),
    ...(rigid && {
      bodies: blockOf(motion, 'bodies', 2 * rowsIn(rigid.bodies.mass)),
      position: own(position),
      centre: rigid.bodies.centre,
      spinner: spinners(recorder, rigid),
    }),
  };
  return recorder.kernel({ module, entry: 'follow', over: samples, args, write: { velocity: position.type } }).velocity;
}

/** For each vertex, 3 sample + corner of the samples that follow it. */
function samplesByVertex(recorder: Recorder, samples: Particles, mesh: SolidMesh): Bins {
  const { corners, body } = samples.attributes;
  return recorder.shared('samples by vertex', [corners, samples.count], () => {
    const table = {
      rows: rows(3 * samples.rows.capacity, samples.dim),
      count: recorder.compute('u32', '3u * count', { count: samples.count }),
    };
    const { id, ...counted } = recorder.kernel({
      module,
      entry: 'count_corner',
      over: table,
      args: { corners, body },
      write: { cell: 'u32', slot: 'u32', id: 'u32' },
      atomic: { counts: recorder.zeros('u32', mesh.vertices.mass.set, corners) },
    });
    return finishSort(recorder, { ...samples, ...table, attributes: { ...samples.attributes, id } }, counted);
  });
}

function onVertices(recorder: Recorder, samples: Particles, mesh: SolidMesh, forces: Data): Data {
  const args = { ...samplesByVertex(recorder, samples, mesh), shares: samples.attributes.shares, forces };
  const over = mesh.vertices.mass.set;
  return recorder.kernel({ module, entry: 'gather_vertex', over, args, write: { force: forces.type } }).force;
}

function onBodies(recorder: Recorder, samples: Particles, rigid: RigidBodies, forces: Data): Data {
  const { position, body } = samples.attributes;
  const { centre } = rigid.bodies;
  const chunks = Math.ceil(samples.rows.capacity / CHUNK);
  const partials = recorder.kernel({
    module,
    entry: 'sum_chunk',
    over: rows(chunks * rowsIn(centre), rigid.dim),
    args: { chunks: uint(chunks), chunk: uint(CHUNK), samples: samples.count, body, position, centre, forces },
    write: { force: 'vec3f', torque: 'vec3f' },
  });
  return sumLoads(recorder, rigid, partials, chunks);
}

/** The transpose of `sampleVelocities`. */
export function spreadForces(
  recorder: Recorder,
  samples: Particles,
  { elastic, rigid }: Solids,
  forces: Data,
): Unknowns {
  return unknownsOf({
    vertices: elastic && onVertices(recorder, samples, elastic, forces),
    bodies: rigid && onBodies(recorder, samples, rigid, forces),
  });
}
