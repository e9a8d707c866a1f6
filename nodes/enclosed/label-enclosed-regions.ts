import { own, uint } from '../../src/data/code.ts';
import { rows } from '../../src/data/data.ts';
import { CellFieldWire, fieldOf } from '../../src/data/fields.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { when } from '../../src/eval/record/loops.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { pressureSystemInput } from '../coupling/wires.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { sealedRegions } from '../solver/sealed-regions.ts';
import type { StencilSystem } from '../solver/stencil-system.ts';
import { BPP_PAPER, RegionsWire } from './regions.ts';

const module = 'enclosed/labels';

export default defineNode({
  type: 'label-enclosed-regions',
  label: 'Label Enclosed Regions',
  keywords: 'sealed connected components balloon bpp',
  help: 'Finds and numbers the bodies of fluid that touch no free surface and no open side.',
  citation: BPP_PAPER,
  inputs: { system: pressureSystemInput },
  params: { capacity: structural.int(64, 'The most regions. It warns if there are more.', { min: 1, max: 1024 }) },
  outputs: {
    regions: socket(RegionsWire, 'For Region Constraint.'),
    labels: socket(CellFieldWire, "Each cell's region, from 1 up. It is 0 outside them.", { unit: '1' }),
    count: socket(NumberWire, 'Of the regions.', { unit: '1' }),
  },
  build(recorder, { system, capacity }) {
    const { domain, stencil } = system as StencilSystem;
    const { region: root, sealed, labels: roots } = sealedRegions(recorder, domain, stencil);
    const kernel = { module, over: root.set };
    const none = { label: recorder.zeros('u32', root.set, root), found: recorder.zeros('u32', sealed.set) };
    const { label, found } = when(recorder, sealed, none, () => {
      const { flags } = recorder.kernel({
        ...kernel,
        entry: 'mark_root',
        args: { root: own(root) },
        scatter: { flags: recorder.zeros('u32', roots, root) },
      });
      const { before, total } = prefixSum(recorder, flags);
      const args = { root: own(root), before, capacity: uint(capacity) };
      return { ...recorder.kernel({ ...kernel, entry: 'number', args, write: { label: 'u32' } }), found: total };
    });
    const count = checked(recorder, recorder.compute('u32', 'min(found, u32(capacity))', { found, capacity }), {
      when: 'f32(found) > capacity',
      args: { found, capacity },
      values: ['found'],
      severity: 'warning',
      message: ([all]) =>
        `it found ${all} enclosed regions, and holds ${capacity}. The others may gain or lose fluid. Raise "capacity".`,
    });
    const numbers = recorder.compute('f32', 'f32(label)', { label });
    return {
      regions: { kind: 'Regions' as const, domain, label, count, rows: rows(capacity) },
      labels: fieldOf('CellField', domain, onSitesOf(recorder, { set: domain.cells }, numbers), '1'),
      count: numberOf(recorder.compute('f32', 'f32(count)', { count }), '1'),
    };
  },
});
