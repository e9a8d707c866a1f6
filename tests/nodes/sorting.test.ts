import { expect, test } from 'vitest';
import { node } from '../support/graphs.ts';
import { randomInts } from '../support/running.ts';
import { domainOf, fixture, givenParticles, startNodes } from './harness.ts';

// Around the sizes at which ranking takes another load, and another batch.
const CROWDS = [1, 3, 4, 5, 8, 9, 15, 16, 17, 31, 32, 33, 70];

test.each([[CROWDS], [[3, 10_000, 2]]])('Sort orders by cell and then id, in crowds of %j', async (crowds) => {
  const cells = crowds.flatMap((crowd, cell) => Array(crowd).fill(cell));
  const keys = randomInts(cells.length, 1e6);
  const shuffled = cells.map((cell, row) => ({ cell, key: keys[row] })).sort((a, b) => a.key - b.key);
  const position = shuffled.map(({ cell }) => [((cell % 4) + 0.5) / 4, (Math.floor(cell / 4) + 0.5) / 4]);
  const scramble = (id) => (id * 7919) % 10007;
  const simulation = await startNodes(
    {
      domain: domainOf(2, 4),
      given: givenParticles({ position }),
      renamed: fixture(
        (recorder, { given }) => {
          const id = recorder.compute('u32', '(id * 7919u) % 10007u', { id: given.attributes.id }, given);
          return { ...given, attributes: { ...given.attributes, id } };
        },
        { given: 'given.value' },
      ),
      sort: node('sort', { particles: 'renamed.value', domain: 'domain.domain' }),
    },
    ['sort.particles'],
  );
  const reading = await simulation.read('sort.particles');
  const [ids] = await reading.download(reading.value.attributes.id, cells.length);
  const expected = shuffled.map(({ cell }, row) => ({ cell, id: scramble(row) }));
  expect([...ids]).toEqual(expected.sort((a, b) => a.cell - b.cell || a.id - b.id).map(({ id }) => id));
});
