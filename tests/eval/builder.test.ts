import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { parseGraph, serializeGraph } from '../../src/graph/file.ts';
import { advance, start } from '../support/running.ts';
import { typedGraph } from './typed-graph.ts';

test('typed calls build a document that saves and runs', async () => {
  const saved = parseGraph(serializeGraph(typedGraph()), 'The built graph');
  expect(saved).toEqual(typedGraph());
  expect(await advance(await start(saved), 2)).toEqual({ count: 3 * 7, converged: 1 });
});

test('the type checker accepts a sound graph, and finds the mistakes', () => {
  const [tsc, project] = ['../../node_modules/typescript/bin/tsc', '.'].map((path) =>
    fileURLToPath(new URL(path, import.meta.url)),
  );
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, '-p', project], { encoding: 'utf8' });
  expect({ status, output: stdout + stderr }).toEqual({ status: 0, output: '' });
});
