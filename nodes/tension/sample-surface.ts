import { uint } from '../../src/data/code.ts';
import { rows, vectorType } from '../../src/data/data.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { TrianglesWire } from '../../src/data/triangles.ts';
import { defineNode, live, socket, structural } from '../../src/eval/node.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { TENSION_PAPER } from './papers.ts';

const module = 'tension/sample';

export default defineNode({
  type: 'sample-surface',
  label: 'Sample Surface',
  keywords: 'scatter points quadrature tension',
  help: 'Random points on a surface, afresh in each substep. Every triangle, or in 2D every segment, has at least one, so their areas sum to the whole.',
  equation: String.raw`dA_r = n \, A / N`,
  citation: TENSION_PAPER,
  adds: ['position', 'area'],
  inputs: { mesh: socket(TrianglesWire, 'From Wetted Surface or Mesh Level Set.') },
  params: {
    density: structural.number(4, "Samples on an area of one cell's face.", { above: 0, max: 64 }),
    seed: live.int(0, 'Picks the random numbers.', { min: 0 }),
  },
  outputs: { samples: socket(ParticlesWire, 'With "area": the share of the surface times its outward normal.') },
  build(recorder, { mesh: { domain, vertices, corners }, density, seed }) {
    const { dim, dx, cells } = domain;
    const triangles = {
      rows: rows(Math.ceil(corners.rows.capacity / 3), dim),
      count: recorder.compute('u32', 'corners / 3u', { corners: corners.count }),
    };
    const mesh = { vertices: vertices.attributes.position, vertex: corners.vertex, dx };
    const { counts } = recorder.kernel({
      module,
      entry: 'count',
      over: triangles,
      args: { ...mesh, density, unit_area: dx ** (dim - 1) },
      write: { counts: 'u32' },
    });
    const { before, total } = prefixSum(recorder, counts, triangles.count);
    // About a ball that is half as wide as the domain.
    const guess = Math.max(density, 4) * Math.max(256, Math.max(...cells.shape) ** (dim - 1));
    const room = recorder.growingRows(`samples in ${domain.description}`, Math.ceil(guess), dim);
    const attributes = recorder.kernel({
      module,
      entry: 'place',
      over: triangles,
      args: { ...mesh, before, seed: seed.value, step: recorder.clock.step, room: uint(room.capacity) },
      scatter: { position: [vectorType(dim), room], area: [vectorType(dim), room], id: ['u32', room] },
    });
    const count = reserve(recorder, room, total);
    return { samples: { kind: 'Particles' as const, dim, rows: room, count, nextId: count, perAxis: 1, attributes } };
  },
});
