import { expect, test } from 'vitest';
import { testGpu } from '../support/gpu.ts';
import { editAtRandom } from './edits.ts';
import { diceFor } from './mutate.ts';
import { fuzzTargets, tryInput } from './targets.ts';

const INPUTS = 300;

test.each(Object.entries(await fuzzTargets()))(
  'damaged %s are taken or refused, and nothing else',
  async (_, target) => {
    let taken = 0;
    for (let seed = 0; seed < INPUTS; seed++) taken += Number(await tryInput(target, target.make(diceFor(seed))));
    // Inputs that all fail at the door would test nothing behind it.
    expect(taken).toSatisfy((count) => count > 0.05 * INPUTS && count < 0.8 * INPUTS);
  },
);

test('random live edits leak no buffer, and leave a simulation that gives the bits of a new one', async () => {
  const outcome = await editAtRandom((await testGpu()).device, 'dam-break', 25, 1);
  expect(outcome).toMatchObject({ edits: 25, isAsNew: true, leakedBytes: 0 });
  expect(Math.min(outcome.ran, outcome.refused)).toBeGreaterThan(0);
});
