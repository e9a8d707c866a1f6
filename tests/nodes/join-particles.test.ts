import { expect, test } from 'vitest';
import { node, refusal } from '../support/graphs.ts';
import { givenParticles, outputsOf } from './harness.ts';

const joined = (a, b) =>
  outputsOf(
    { a: givenParticles(a), b: givenParticles(b), join: node('join-particles', { a: 'a.value', b: 'b.value' }) },
    'join.particles',
  );

test('Join Particles keeps both sets, with distinct ids and zeros for missing attributes', async () => {
  const [particles] = await joined(
    {
      position: [
        [1, 2],
        [3, 4],
      ],
      heat: [7, 8],
    },
    { position: [[5, 6]], dye: [9] },
  );
  expect(particles).toEqual([
    { id: 0, position: [1, 2], heat: 7, dye: 0 },
    { id: 1, position: [3, 4], heat: 8, dye: 0 },
    { id: 2, position: [5, 6], heat: 0, dye: 9 },
  ]);
});

test('Join Particles refuses sets that do not match', async () => {
  const flat = { position: [[1, 2]], heat: [7] };
  expect(await refusal(() => joined(flat, { position: [[1, 2, 3]] }))).toContain('"a" is 2D and "b" is 3D');
  expect(await refusal(() => joined(flat, { ...flat, heat: [[1, 2]] }))).toContain('"heat" holds f32 in "a"');
});
