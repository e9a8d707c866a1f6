import { CellFieldWire, FaceFieldWire } from '../../src/data/fields.ts';
import { NumberWire } from '../../src/data/small.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { maskOf, maskSocket } from './mask.ts';
import { linksWithin, REGIONS_PAPER, RegionsWire, regionOutputs, regionsOf } from './regions.ts';

export default defineNode({
  type: 'label-regions',
  label: 'Label Regions',
  keywords: 'connected components flood fill bubbles tiles',
  help: 'Finds and numbers the connected sets of cells in a mask, however many there are.',
  citation: REGIONS_PAPER,
  inputs: {
    mask: maskSocket('The cells where it is not 0.'),
    open: optional(FaceFieldWire, 'From Solid Fractions. Cells join only across faces that are open.', { unit: '1' }),
  },
  outputs: {
    regions: socket(RegionsWire, 'Cells that share a face are in the same one.'),
    labels: socket(CellFieldWire, "Each cell's region, from 1 up. It is 0 outside them.", { unit: '1' }),
    count: socket(NumberWire, 'Of the regions.', { unit: '1' }),
  },
  build(recorder, { mask, open }) {
    const { domain } = mask;
    const links = linksWithin(recorder, domain, maskOf(mask), open?.values);
    return regionOutputs(recorder, regionsOf(recorder, domain, links));
  },
});
