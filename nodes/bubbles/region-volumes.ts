import { LevelSetWire } from '../../src/data/fields.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { sumByRegion } from '../enclosed/regions.ts';
import { openInput } from '../grid/sockets.ts';
import { REGIONS_PAPER, RegionsWire } from '../regions/regions.ts';
import { regionValues, volumesSocket } from './region-values.ts';

export default defineNode({
  type: 'region-volumes',
  label: 'Region Volumes',
  keywords: 'bubbles',
  help: 'The volume of each region of air, or of liquid, up to the surface and outside solids. In 2D, per metre of depth.',
  equation: String.raw`V_i = \Delta x^d \sum_c \bar A_c \, \text{clamp}(1/2 \pm \phi_c / \Delta x, 0, 1)
    \bar A_c = \text{the mean open share of the faces of } c`,
  citation: REGIONS_PAPER,
  inputs: {
    regions: socket(RegionsWire, 'From Label Regions, each on one side of the surface.'),
    liquid: optional(LevelSetWire, 'Redistanced. Unwired, whole cells count.'),
    open: openInput,
  },
  outputs: { volumes: volumesSocket('A cell beside a region gives it the part that lies on its side of the surface.') },
  build(recorder, { regions, liquid, open }) {
    const { domain, label } = regions;
    domain.refusePeriodic();
    const { owner, volume } = recorder.kernel({
      module: 'bubbles/cells',
      entry: 'share_out',
      over: domain.cells,
      args: { domain: domain.code, label, liquid: liquid?.values, open: open.values },
      write: { owner: 'u32', volume: 'f32' },
    });
    return { volumes: regionValues(regions, sumByRegion(recorder, { ...regions, label: owner }, volume), 'm^3') };
  },
});
