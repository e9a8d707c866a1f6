import { definitionOf, type Wire } from '../../src/data/wire.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, type Socket, socket } from '../../src/eval/node.ts';
import { CacheWire, EMPTY_CACHE, nameParam } from './cache.ts';

export default defineNode({
  type: 'cache-store',
  label: 'Cache Store',
  keywords: 'warm start coupling',
  help: 'Keeps a value for Cache Recall in the next step.',
  inputs: {
    cache: optional(CacheWire, 'Unwired, it starts a new one.'),
    value: optional([], 'Anything that a zone can carry. Unwired, nothing is stored.') as Socket<Wire | undefined>,
  },
  params: { name: nameParam },
  outputs: { cache: socket(CacheWire, 'With that entry.') },
  build(_, { cache = EMPTY_CACHE, value, name }) {
    if (!value) return { cache };
    const carried = definitionOf(value).carried?.(value);
    if (!carried) throw new InputError(`a ${value.kind} holds code, and cannot be kept. Store what it is made from.`);
    return { cache: { ...cache, entries: { ...cache.entries, [name]: carried } } };
  },
});
