import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { type Restricted, restrictedInput } from './restricted.ts';

export default defineNode({
  type: 'regions-to-faces',
  label: 'Regions to Faces',
  keywords: 'polynomial multigrid residual',
  help: "Spreads each region's residual over its faces, as the smoothest force that does the same work: the transpose of Faces to Regions.",
  equation: 'r_f = C_f M^{-1} r',
  inputs: { system: restrictedInput, residual: socket(UnknownsWire, 'Of the reduced system.') },
  outputs: {
    system: socket(LinearSystemWire, 'The plain system, for Viscous Coarsen.'),
    residual: socket(UnknownsWire, 'On all its faces.'),
  },
  build(_, { system, residual }) {
    const { plain } = system as Restricted;
    return { system: plain.system(), residual: plain.spread(residual) };
  },
});
