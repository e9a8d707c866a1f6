import { DomainWire } from '../../src/data/domain.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { shiftedDomain } from '../space/shifted.ts';

export default defineNode({
  type: 'centre-domain',
  label: 'Centre Domain',
  keywords: 'cell centred dual shifted half staggered grid',
  help: "The grid whose nodes are the centres of another's cells, so that P2G and G2P on nodes serve cell centres. Its own sides lie half a cell inside the other's: give the other to whatever makes the walls.",
  equation: String.raw`x'_i = x_i + \Delta x / 2`,
  inputs: { domain: socket(DomainWire, 'The cells.') },
  outputs: { domain: socket(DomainWire, 'Its node i is the centre of cell i. For Spline Weights.') },
  build(_, { domain }) {
    domain.refusePeriodic();
    return { domain: shiftedDomain(domain, 'centres') };
  },
});
