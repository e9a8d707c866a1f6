import type { Snapshot } from '../eval/run/snapshot.ts';

/** Whether two runs are in the same state, to the bit. */
export function isSameState(first: Snapshot, second: Snapshot): boolean {
  if (first.frame !== second.frame || first.parts.size !== second.parts.size) return false;
  return [...first.parts].every(([path, { words }]) => {
    const other = second.parts.get(path)?.words;
    if (other?.length !== words.length) return false;
    for (let index = 0; index < words.length; index++) if (words[index] !== other[index]) return false;
    return true;
  });
}
