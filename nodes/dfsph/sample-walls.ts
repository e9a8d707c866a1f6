import { int, own } from '../../src/data/code.ts';
import { rows, vectorType } from '../../src/data/data.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import { listFlagged } from '../../src/eval/record/compact.ts';
import { query } from '../shapes/shape.ts';
import { BOUNDARY_PAPER } from './surroundings.ts';

const module = 'dfsph/walls';

export default defineNode({
  type: 'sample-walls',
  label: 'Sample Walls',
  keywords: 'sph boundary particles collider',
  help: "One layer of points on the domain's walls and on a collider. If nothing moves, it is found once.",
  citation: BOUNDARY_PAPER,
  adds: ['position', 'velocity', 'area', 'body'],
  inputs: { domain: socket(DomainWire, 'Its walls.'), collider: optional(ColliderWire, 'Scripted solids.') },
  params: { perAxis: structural.int(2, 'Samples along each side of a cell.', { min: 1, max: 8 }) },
  outputs: { samples: socket(ParticlesWire, 'For Boundary Volume. Their "area" gives only the way out of the solid.') },
  build(recorder, { domain, collider, perAxis }) {
    const { dim } = domain;
    const sites = domain.cells.shape.slice(0, dim).map((count) => perAxis * count + 2);
    const all = sites.reduce((a, b) => a * b);
    const args = { domain: domain.code, sites: int(...sites), spacing: domain.dx / perAxis, solid: query(collider) };
    const { flags } = recorder.kernel({ module, entry: 'flag', over: rows(all, dim), args, write: { flags: 'u32' } });
    const shell = all - sites.reduce((inner, count) => inner * (count - 2), 1);
    const {
      list,
      slots: _,
      ...table
    } = listFlagged(recorder, flags, recorder.growingRows(`about ${shell} samples`, shell, dim));
    const vector = vectorType(dim);
    const attributes = recorder.kernel({
      module,
      entry: 'place',
      over: table,
      args: { ...args, row: own(list) },
      write: { position: vector, velocity: vector, area: vector, body: 'f32', id: 'u32' },
    });
    return { samples: { kind: 'Particles' as const, dim, ...table, nextId: table.count, attributes } };
  },
});
