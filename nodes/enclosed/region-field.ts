import { CellFieldWire, fieldOf } from '../../src/data/fields.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { fillRegions, pressuresInput, regionsInput } from './regions.ts';

export default defineNode({
  type: 'region-field',
  label: 'Region Field',
  keywords: 'enclosed bpp constant pressure',
  help: "The constant pressures as a field, to add to the fluid's and to carry to the next step. They stay out of the solve, where they would swamp its differences.",
  inputs: { regions: regionsInput, pressures: pressuresInput },
  outputs: { field: socket(CellFieldWire, 'Zero outside the regions.', { unit: 'Pa' }) },
  build(recorder, { regions, pressures: { values } }) {
    const { domain } = regions;
    const filled = onSitesOf(recorder, { set: domain.cells }, fillRegions(recorder, regions, values));
    return { field: fieldOf('CellField', domain, filled, 'Pa') };
  },
});
