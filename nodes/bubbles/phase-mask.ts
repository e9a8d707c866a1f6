import { fieldOf, LevelSetWire } from '../../src/data/fields.ts';
import { defineNode, optional, structural } from '../../src/eval/node.ts';
import { openInput } from '../grid/sockets.ts';
import { maskSocket } from '../regions/mask.ts';
import { REGIONS_PAPER } from '../regions/regions.ts';

export default defineNode({
  type: 'phase-mask',
  label: 'Phase Mask',
  keywords: 'air cells bubbles',
  help: 'The cells of air, of liquid or of either, for Label Regions. A cell with no open face is solid, and is in none.',
  citation: REGIONS_PAPER,
  inputs: { liquid: optional(LevelSetWire, 'Unwired, the domain is full.'), open: openInput },
  params: { phase: structural.choice(['air', 'liquid', 'either'], 'Which cells.') },
  outputs: { mask: maskSocket('1 in those cells, and 0 elsewhere.') },
  build(recorder, { liquid, open, phase }) {
    const { domain } = open;
    const args = {
      // Without the surface, the mask of still solids is found once.
      liquid: phase === 'either' ? undefined : liquid?.values,
      open: open.values,
      in_air: phase !== 'liquid',
      in_liquid: phase !== 'air',
    };
    const kernel = { module: 'bubbles/cells', entry: 'mask', over: domain.cells, args };
    return { mask: fieldOf('CellField', domain, recorder.kernel({ ...kernel, write: { mask: 'f32' } }).mask, '1') };
  },
});
