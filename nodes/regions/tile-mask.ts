import { fieldOf } from '../../src/data/fields.ts';
import { defineNode, live } from '../../src/eval/node.ts';
import { maskOf, maskSocket } from './mask.ts';
import { REGIONS_PAPER } from './regions.ts';

export default defineNode({
  type: 'tile-mask',
  label: 'Tile Mask',
  keywords: 'seams padding affine polynomial regions',
  help: 'Cuts a mask into tiles, with seams of plain cells between them. Bypassed, each deep body is one region.',
  equation: String.raw`\text{seam: } (i - \text{offset}) \bmod \text{tile} < \text{padding, on any axis}`,
  citation: REGIONS_PAPER,
  inputs: { mask: maskSocket('From Interior Mask.') },
  params: {
    tile: live.int(
      16,
      'The cells from one seam to the next. Larger tiles leave fewer unknowns, and lose more detail.',
      { min: 1 },
    ),
    padding: live.int(1, 'The width of a seam, in cells. Viscosity wants 2 or more.', { min: 0 }),
    offset: live.int(0, 'The cell at which a seam begins.'),
  },
  outputs: { mask: maskSocket('0 on the seams.') },
  build(recorder, { mask: given, tile, padding, offset }) {
    const { domain } = given;
    const args = { uncut: maskOf(given), tile: tile.value, padding: padding.value, offset: offset.value };
    const { mask } = recorder.kernel({
      module: 'regions/masks',
      entry: 'cut',
      over: domain.cells,
      args,
      write: { mask: 'f32' },
    });
    return { mask: fieldOf('CellField', domain, mask, '1') };
  },
});
