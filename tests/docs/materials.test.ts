import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { domainOf, expectClose, outputsOf, read, withFixtures } from '../nodes/harness.ts';
import { givenMatter } from '../nodes/matter.ts';
import { diagonal } from '../support/continuum.ts';
import { node } from '../support/graphs.ts';
import { start } from '../support/running.ts';

const page = readFileSync(new URL('../../docs/materials.md', import.meta.url), 'utf8');
const block = (language) => new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``).exec(page)[1];

test('the material of materials.md runs as printed', async () => {
  const folder = new URL('../../dist/docs/', import.meta.url);
  const file = fileURLToPath(new URL('st-venant.ts', folder));
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, block('ts').replaceAll("'./", "'../../nodes/materials/"));
  const { default: definition } = await import(file);
  const { graph, library } = withFixtures({
    given: givenMatter(2, [{ deformation: diagonal([0.2, 0]) }]),
    law: node('st-venant', { youngs: 1000, poisson: 0.25 }),
    stress: node('stress', { particles: 'given.value', material: 'law.material' }),
  });
  const nodes = new Map([...library.nodes, ['st-venant', definition]]);
  const kernels = new Map([...library.kernels, ['materials/st_venant', block('wgsl')]]);
  const simulation = await start(graph, { library: { ...library, nodes, kernels }, watch: ['stress.particles'] });
  const [{ stress }] = await read(simulation, 'stress.particles');
  expectClose(stress, [1200 * 0.22 * 1.44, 0, 0, 400 * 0.22], 1e-3);
});

test('the mix of materials.md runs as printed', async () => {
  const shapes = { ball: node('sphere'), box: node('box', { centre: [1, 1, 0] }) };
  const [particles] = await outputsOf(
    { domain: domainOf(2, 8), ...shapes, ...JSON.parse(block('json')) },
    'pool.particles',
  );
  const kinds = new Set(particles.map(({ material, mass, volume }) => `${material}: ${mass / volume}`));
  expect([...kinds]).toEqual(['0: 500', '1: 1000']);
});
