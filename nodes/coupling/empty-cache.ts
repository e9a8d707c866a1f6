import { defineNode, socket } from '../../src/eval/node.ts';
import { CacheWire, EMPTY_CACHE } from './cache.ts';

export default defineNode({
  type: 'empty-cache',
  label: 'Empty Cache',
  keywords: 'warm start coupling',
  help: "The first value of a Simulation zone's socket in which a solver may keep what it likes from step to step.",
  outputs: { cache: socket(CacheWire, 'With no entries.') },
  build: () => ({ cache: EMPTY_CACHE }),
});
