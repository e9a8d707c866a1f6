import { rows } from '../../src/data/data.ts';
import { CellFieldWire } from '../../src/data/fields.ts';
import { NumberWire } from '../../src/data/small.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { pressureSystemInput } from '../coupling/wires.ts';
import { PARTITIONED_THESIS } from '../partitioned/wires.ts';
import { numberRegions, RegionsWire, regionOutputs } from '../regions/regions.ts';
import type { StencilSystem } from '../solver/stencil-system.ts';

export default defineNode({
  type: 'label-enclosed-regions',
  label: 'Label Enclosed Regions',
  keywords: 'sealed connected components balloon bpp',
  help: 'Finds and numbers the bodies of fluid that touch no free surface and no open side.',
  citation: PARTITIONED_THESIS,
  inputs: { system: pressureSystemInput },
  params: { capacity: structural.int(64, 'The most regions. It warns if there are more.', { min: 1, max: 1024 }) },
  outputs: {
    regions: socket(RegionsWire, 'For Region Constraint.'),
    labels: socket(CellFieldWire, "Each cell's region, from 1 up. It is 0 outside them.", { unit: '1' }),
    count: socket(NumberWire, 'Of the regions.', { unit: '1' }),
  },
  build(recorder, { system, capacity }) {
    const { domain, stencil } = system as StencilSystem;
    const { label, found } = numberRegions(recorder, domain, stencil, capacity);
    const count = checked(recorder, recorder.compute('u32', 'min(found, u32(capacity))', { found, capacity }), {
      when: 'f32(found) > capacity',
      args: { found, capacity },
      values: ['found'],
      severity: 'warning',
      message: ([all]) =>
        `it found ${all} enclosed regions, and holds ${capacity}. The others may gain or lose fluid. Raise "capacity".`,
    });
    return regionOutputs(recorder, { kind: 'Regions', domain, label, count, rows: rows(capacity) });
  },
});
