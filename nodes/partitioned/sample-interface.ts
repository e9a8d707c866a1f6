import { own, uint } from '../../src/data/code.ts';
import { vectorType } from '../../src/data/data.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { alarm, reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { dimOf, solidInputs } from '../solids/sockets.ts';
import { rowsIn } from '../solids/tables.ts';
import { facetsOf } from './facets.ts';
import { SAMPLE_ATTRIBUTES } from './samples.ts';
import { PARTITIONED_THESIS } from './wires.ts';

const module = 'partitioned/samples';

export default defineNode({
  type: 'sample-interface',
  label: 'Sample Interface',
  keywords: 'partitioned surface points boundary particles',
  help: "Points embedded in the surfaces of solids, however coarse their meshes. Each follows its facet's corners, or its rigid body.",
  citation: PARTITIONED_THESIS,
  adds: ['position', ...SAMPLE_ATTRIBUTES],
  inputs: { ...solidInputs, domain: socket(DomainWire, 'Gives the size of a cell.') },
  params: { spacing: structural.number(1, 'The most cells from a sample to the next.', { min: 0.1, max: 1.25 }) },
  outputs: { samples: socket(ParticlesWire, 'Each with its area, times its outward normal.') },
  build(recorder, { domain, spacing, ...solids }) {
    const dim = dimOf(solids, domain);
    const { places, corners, body } = facetsOf(recorder, solids);
    const apart = spacing * domain.dx;
    const bare = alarm(
      recorder,
      'warning',
      'a string has no area in 3D, so the fluid does not feel it. Give its Mesh Sheet a width, with "across".',
    );
    const { parts } = recorder.kernel({
      module,
      entry: 'count',
      over: places.set,
      args: { places: own(places), corners: own(corners), apart, bare },
      write: { parts: 'u32' },
    });
    const { before, total } = prefixSum(recorder, parts);
    const guess = [solids.elastic, solids.rigid]
      .map((solid) => (solid ? rowsIn(solid.surface.corners) * Math.ceil((2 * solid.spacing) / apart) ** (dim - 1) : 0))
      .reduce((a, b) => a + b);
    const rows = recorder.growingRows(`about ${guess} samples`, guess, dim);
    const table = { rows, count: reserve(recorder, rows, total) };
    const vector = vectorType(dim);
    const attributes = recorder.kernel({
      module,
      entry: 'place',
      over: table,
      args: { first: before, facets: uint(rowsIn(places)), places, facet_corners: corners, facet_body: body },
      write: { position: vector, area: vector, shares: 'vec3f', corners: 'vec3f', body: 'f32', id: 'u32' },
    });
    return { samples: { kind: 'Particles' as const, dim, ...table, nextId: table.count, attributes } };
  },
});
