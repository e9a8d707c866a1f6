// A mesh's vertices among particles. Each such particle names its vertex, so the rows may be in any order.
import { own, uint } from '../../src/data/code.ts';
import { type Data, SINGLE } from '../../src/data/data.ts';
import { type Particles, ParticlesWire } from '../../src/data/particles.ts';
import type { SolidMesh } from '../../src/data/solids.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { sharedDim } from '../solids/sockets.ts';
import { rowsIn } from '../solids/tables.ts';

export const meshedInput = socket(ParticlesWire, "The mesh's vertices among them.", { needs: ['meshVertex'] });

/** An attribute of the meshed particles, in the order of the vertices. */
export function atVertices(recorder: Recorder, particles: Particles, mesh: SolidMesh, name: string): Data {
  const { [name]: values, meshVertex } = particles.attributes;
  const { rest } = mesh.vertices;
  sharedDim(particles, mesh);
  return recorder.shared('at vertices', [values, meshVertex, rest], () => {
    const wanted = rowsIn(rest);
    const { result } = recorder.kernel({
      module: 'meshed/vertices',
      entry: 'to_vertex',
      over: particles,
      args: { vertex: own(meshVertex), values: own(values), vertices: uint(wanted) },
      scatter: { result: [values.type, rest.set] },
    });
    const found = recorder.shared('meshed count', [meshVertex], () =>
      recorder.reduce('u32', 'sum', 'u32(vertex > 0.0)', { vertex: meshVertex }, particles),
    );
    return checked(recorder, result, {
      when: 'found != u32(wanted)',
      args: { found, wanted },
      values: ['found'],
      severity: 'error',
      message: ([count]) =>
        `the mesh has ${wanted} vertices, and ${count} particles are meshed. Take both from one Mesh To Particles, and reset after changing the mesh.`,
    });
  });
}

/** Values of `count` vertices on their particles, and zero on the others. */
export function atParticles(recorder: Recorder, particles: Particles, values: Data, count: Data): Data {
  return recorder.kernel({
    module: 'meshed/vertices',
    entry: 'from_vertex',
    over: particles,
    args: { vertex: own(particles.attributes.meshVertex), values, vertices: count },
    write: { result: values.type },
  }).result;
}

/** The vertices as a set of their own, so that a transfer costs nothing for the other particles. */
export function vertexParticles(recorder: Recorder, mesh: SolidMesh, position: Data): Particles {
  const { set } = mesh.vertices.rest;
  const count = recorder.upload('u32', SINGLE, [rowsIn(position)]);
  const attributes = { position, id: recorder.compute('u32', 'index', {}, set) };
  return { kind: 'Particles', dim: mesh.dim, rows: set, count, nextId: count, perAxis: 1, attributes } as Particles;
}
