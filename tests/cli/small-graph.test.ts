import { expect, test } from 'vitest';
import { loadGraph } from '../../src/cli/load.ts';
import { isSmallGraph } from '../../src/cli/small-graph.ts';

test('a graph is small by its dispatches, and one that does not compile is not', async () => {
  const isSmall = async (...settings) => isSmallGraph((await loadGraph('dam-break', settings)).graph);
  expect(await isSmall('dim=2', 'resolution=32')).toBe(true);
  expect(await isSmall('resolution=64')).toBe(false);
  expect(await isSmall('dim=2', 'resolution=32', 'obstacle=missing.obj')).toBe(false);
});
