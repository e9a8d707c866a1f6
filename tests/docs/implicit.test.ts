import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import scene from '../../graphs/checks/dropped-block.json' with { type: 'json' };
import { library as shipped } from '../../nodes/index.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { graphFromJson } from '../../src/graph/file.ts';
import { advance, start } from '../support/running.ts';

const page = readFileSync(new URL('../../docs/implicit.md', import.meta.url), 'utf8');

test('the energy of implicit.md runs as printed', async () => {
  const folder = new URL('../../dist/docs/', import.meta.url);
  const file = fileURLToPath(new URL('drag-energy.ts', folder));
  mkdirSync(folder, { recursive: true });
  const source = /```ts\n(.*?)```/s.exec(page)[1];
  writeFileSync(file, source.replace(/'(\.\/|\.\.\/(?=solver))/g, "'../../nodes/energy/$1"));
  const library = { ...shipped, nodes: new Map([...shipped.nodes, ['drag-energy', (await import(file)).default]]) };
  const { graph } = editGraph(graphFromJson(scene, 'The scene'), library, (editor) => {
    const integrator = () => editor.inside('mpm').inside('implicit');
    integrator().add('drag', { type: 'drag-energy', params: { rate: 48 }, inputs: { energy: 'inertia.energy' } });
    integrator().connect('drag.energy', 'elastic.energy');
  });
  const simulation = await start(graph, { library });
  const [before, after] = [await simulation.probes(), await advance(simulation, 1)];
  // One step of 1/24 s falls g dt² / (1 + k dt).
  expect(before.height - after.height).toBeCloseTo(9.81 / 24 ** 2 / 3, 4);
});
