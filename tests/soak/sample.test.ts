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

test('a script of 5,000 counted loops is read in time that grows with its length', async () => {
  const code = `const N = 1;${'for (var i = 0; i < N; i++) { mass += 1.0; }'.repeat(5000)}`;
  expect(await tryInput((await fuzzTargets()).scripts, code)).toBe(true);
});

test('random live edits leak no buffer, and leave a simulation that gives the bits of a new one', async () => {
  const outcome = await editAtRandom((await testGpu()).device, 'dam-break', 25, 1);
  expect(outcome).toMatchObject({ edits: 25, isAsNew: true, leakedBytes: 0 });
  expect(Math.min(outcome.ran, outcome.refused)).toBeGreaterThan(0);
});
