import { DomainWire } from '../../src/data/domain.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';

export default defineNode({
  type: 'cells-to-metres',
  label: 'Cells To Metres',
  keywords: 'dx cell size length',
  help: "A length that is given in cells, for a group that has the Domain's wire but not its node.",
  inputs: { domain: socket(DomainWire, 'The grid.') },
  params: { cells: live.number(1, 'The length.') },
  outputs: { length: socket(NumberWire, 'The same.', { unit: 'm' }) },
  build: (recorder, { domain: { dx }, cells }) => ({
    length: numberOf(recorder.compute('f32', 'cells * dx', { cells: cells.value, dx }), 'm'),
  }),
});
