import { mapLeaves, type Wire } from '../../src/data/wire.ts';
import { defineNode, optional, type Socket } from '../../src/eval/node.ts';
import { own } from '../../src/graph/schema.ts';
import { CacheWire, nameParam } from './cache.ts';

const anything = (help: string) => optional([], help) as Socket<Wire | undefined>;

export default defineNode({
  type: 'cache-recall',
  label: 'Cache Recall',
  keywords: 'warm start coupling',
  help: 'What Cache Store kept under this name in the last step. It is zero at first, and after a change of scheme.',
  inputs: {
    cache: optional(CacheWire, 'From the Simulation zone.'),
    like: anything('Gives the shape of that zero. Unwired, the output counts as unwired if there is no entry.'),
  },
  params: { name: nameParam },
  outputs: { value: anything('The entry.') },
  build: (recorder, { cache, like, name }) => ({
    value: own(cache?.entries, name) ?? (like && mapLeaves(like, ({ type, set }) => recorder.zeros(type, set))),
  }),
});
