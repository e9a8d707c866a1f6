// Unknowns, block by block.
import type { Data } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';

export type GivenBlocks = Readonly<Record<string, Data | undefined>>;

export function mapBlocks(like: Unknowns, make: (block: Data, name: string) => Data): Unknowns {
  const entries = Object.entries(like.blocks).map(([name, block]) => [name, make(block, name)]);
  return { ...like, blocks: Object.fromEntries(entries) };
}

/** A vector like `like`, which is zero but for the given blocks. */
export const withBlocks = (recorder: Recorder, like: Unknowns, given: GivenBlocks): Unknowns =>
  mapBlocks(like, (block, name) => given[name] ?? recorder.zeros(block.type, block.set, block));

export function withoutBlock(vector: Unknowns, name: string): Unknowns {
  const { [name]: _, ...blocks } = vector.blocks;
  return { ...vector, blocks };
}
