import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { PROXY_THESIS, stateInput } from '../energy/sockets.ts';
import { withoutBlock } from '../solver/blocks.ts';
import { largestEntry, mapEntries } from '../solver/vectors.ts';
import { findPairs, PairsWire, pairsInput } from './pairs.ts';
import { gridOf } from './parts.ts';

/** In cells. A wild direction would sweep up every pair. */
const FARTHEST = 2;

export default defineNode({
  type: 'sweep-pairs',
  label: 'Sweep Pairs',
  keywords: 'ipc barrier broad phase collision detection',
  help: 'Finds every pair that can come within the barrier along a Newton step, from swept boxes in a grid. Lists that overflow grow, and the frame is redone.',
  equation: String.raw`\{ \text{pairs} : \min_{0 \le \alpha \le 1} d(x + \alpha p) < \hat d \}`,
  citation: PROXY_THESIS,
  inputs: { pairs: pairsInput, state: stateInput, direction: socket(UnknownsWire, 'p.') },
  outputs: {
    pairs: optional(PairsWire, 'They hold anywhere along the direction.'),
    direction: socket(UnknownsWire, `Shortened, so that no point goes more than ${FARTHEST} cells.`),
  },
  build(recorder, { pairs, state, direction: given }) {
    if (!pairs) return { pairs, direction: given };
    const limits = {
      size: largestEntry(recorder, withoutBlock(given, 'clock')),
      most: FARTHEST * gridOf(pairs.scene).dx,
    };
    const direction = mapEntries(recorder, 'select(p, most / size * p, size > most)', { p: given }, limits);
    return { pairs: findPairs(recorder, pairs.scene, state, direction, pairs).pairs, direction };
  },
});
