import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { library } from '../../nodes/index.ts';
import seedParticles from '../../nodes/particles/seed-particles.ts';
import sphere from '../../nodes/shapes/sphere.ts';
import domainNode from '../../nodes/space/domain.ts';
import substep from '../../nodes/values/substep.ts';
import { GraphBuilder } from '../../src/eval/builder.ts';
import { parseGraph } from '../../src/graph/file.ts';
import { numbersOf, start } from '../support/running.ts';

const root = fileURLToPath(new URL('../..', import.meta.url));
const page = (path) => readFileSync(join(root, path), 'utf8');
const block = (path, language) => new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``).exec(page(path))[1];

test('the node of adding-a-node.md runs as printed', async () => {
  // Two folders deep, as a node is, so that its imports hold.
  const file = join(root, 'dist', 'docs', 'swirl.ts');
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, block('docs/adding-a-node.md', 'ts'));
  const { default: swirl } = await import(file);
  const kernels = new Map([...library.kernels, ['particles/swirl', block('docs/adding-a-node.md', 'wgsl')]]);

  const graph = new GraphBuilder();
  const { domain } = graph.add(domainNode, { dim: 2, resolution: 8 });
  const { particles } = graph.add(seedParticles, { domain, shape: graph.add(sphere, { centre: [0.5, 0.5, 0] }).shape });
  graph.simulation({ particles }, { fps: 10 }, (state) => {
    const { dt } = graph.add(substep, { limit: 0.03 });
    return { particles: graph.add(swirl, { particles: state.particles, dt, strength: 5 }).particles, dt };
  });
  const nodes = new Map([...library.nodes, ['swirl', swirl]]);
  const simulation = await start(graph.build(), { library: { ...library, nodes, kernels } });
  await simulation.advance();

  const state = await numbersOf(await simulation.read('simulationEnd.particles'));
  const [position, velocity] = [state['attributes.position'], state['attributes.velocity']];
  const plane = position.length / 2;
  expect(state.count[0]).toBeGreaterThan(100);
  for (let particle = 0; particle < state.count[0]; particle++) {
    expect(velocity[particle]).toBeCloseTo(-0.5 * position[plane + particle], 5);
    expect(velocity[plane + particle]).toBeCloseTo(0.5 * position[particle], 5);
  }
});

test('the graph of graphs.md runs as printed, and its ball falls', async () => {
  const simulation = await start(parseGraph(block('docs/graphs.md', 'json'), 'graphs.md'), { library });
  await simulation.advance();
  const state = await numbersOf(await simulation.read('end.particles'));
  const velocity = state['attributes.velocity'];
  expect(velocity[velocity.length / 2]).toBeCloseTo(-9.81 / 24, 3);
});

test.each([
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
])('every link in %s leads to a file', (path) => {
  const targets = [...page(path).matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(root, dirname(path), target)))).toEqual([]);
});
