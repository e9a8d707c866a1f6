import { type Data, vectorType } from '../../src/data/data.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { FaceFieldWire, fieldOf } from '../../src/data/fields.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { velocityInput } from '../grid/sockets.ts';
import { query, sampleDistance } from '../shapes/shape.ts';

const module = 'liquid/fractions';

export default defineNode({
  type: 'solid-fractions',
  label: 'Solid Fractions',
  help: "How much of each face walls and solids leave open, and the solids' velocity there.",
  equation: String.raw`A_f = \frac{|\{x \in f : \phi^\text{solid}(x) > 0\}|}{|f|}`,
  citation: 'Batty, Bertails and Bridson, A Fast Variational Framework for Accurate Solid-Fluid Coupling, 2007',
  inputs: {
    domain: socket([DomainWire, FaceFieldWire], 'The grid and its walls, or a velocity on it.'),
    collider: optional(ColliderWire, 'The solids.'),
  },
  params: {
    solids: structural.choice(['cut-cell', 'voxel'], 'Cut cells follow slopes; voxels make stairs of them.'),
    warnThin: structural.boolean(true, 'Warns of solids so thin that fluid can leak through.'),
  },
  outputs: {
    open: socket(FaceFieldWire, 'From 0, closed, to 1.', { unit: '1' }),
    velocity: velocityInput("The solids' velocity, on the faces that they touch."),
  },
  build(recorder, { domain: { domain }, collider, solids, warnThin }) {
    const sampled = (at: 'cells' | 'nodes'): Data | undefined =>
      collider && sampleDistance(recorder, collider, domain, at);
    const args = { domain: domain.code, solid: query(collider) };
    const samples = solids === 'voxel' ? { centres: sampled('cells') } : { corners: sampled('nodes') };
    const write = { open: vectorType(domain.dim), velocity: vectorType(domain.dim) };
    const { open, velocity } = recorder.kernel({ module, over: domain.nodes, args: { ...args, ...samples }, write });
    const fields = (fractions: Data) => ({
      open: fieldOf('FaceField', domain, fractions, '1'),
      velocity: fieldOf('FaceField', domain, velocity, 'm/s'),
    });
    if (!collider || !warnThin) return fields(open);

    const search = {
      module,
      entry: 'find_thin_walls',
      over: domain.nodes,
      args: { ...args, corners: sampled('nodes') },
    };
    const { leaks } = recorder.kernel({ ...search, reduce: { leaks: ['u32', 'sum'] } });
    // Half a cell's diagonal on each side, and a margin for the rounding.
    const remedy = `Set the Collider's thickness to ${(0.55 * Math.sqrt(domain.dim) * domain.dx).toPrecision(2)} m, or raise the resolution.`;
    const message = ([count]: readonly number[]): string =>
      `a solid is thinner than a cell (${domain.dx.toPrecision(3)} m, more on a slant) at ${count} grid nodes, and fluid can leak through it there. ${remedy}`;
    return fields(
      checked(recorder, open, { when: 'leaks > 0u', args: { leaks }, values: ['leaks'], severity: 'warning', message }),
    );
  },
});
