import { expect, test } from 'vitest';
import { mapEntries, sumEntries } from '../../nodes/solver/vectors.ts';
import { defineNode } from '../../src/eval/node.ts';
import { readSmall } from '../methods/harness/read.ts';
import { withScenes } from '../methods/harness/scene.ts';
import { expose } from '../methods/iq-mpm/edits.ts';
import { testGpu } from '../support/gpu.ts';
import { node } from '../support/graphs.ts';
import { domainOf, givenParticles, startNodes } from './harness.ts';

/** a . f(b), b . f(a) and a . f(a), for two rough vectors. */
const products = defineNode({
  type: 'products',
  label: 'Products',
  help: '',
  inputs: { system: { kinds: [] }, preconditioner: { kinds: [] } },
  outputs: { matrix: { kinds: [] }, inverse: { kinds: [] } },
  build(recorder, { system, preconditioner }) {
    const rough = (rate) =>
      mapEntries(
        recorder,
        'f32(d != 0.0) * sin(rate * log(d + 1e-30) + 1e4 * r)',
        { d: system.diagonal, r: system.rhs },
        { rate },
      );
    const [a, b] = [rough(37), rough(91)];
    const of = (f) => ({
      kind: 'Vector',
      value: sumEntries(recorder, 'vec3f', 'vec3f(a * fb, b * fa, a * fa)', { a, b, fa: f(a), fb: f(b) }),
    });
    return { matrix: of(system.multiply), inverse: of(preconditioner.apply) };
  },
});

test('the coupled system and its multigrid are symmetric and positive, with a solid, a collider and walls', async () => {
  const edit = (editor) => {
    editor.add('rock', { type: 'sphere', params: { centre: [0.1, 0.1, 0], radius: 0.2 } });
    editor.add('collider', { type: 'collider', inputs: { shape: 'rock.shape' } });
    for (const id of ['seedLiquid', 'step']) editor.link('collider.collider', `${id}.collider`);
    const step = editor.inside('step');
    const couple = step.inside('couple');
    couple.add('products', {
      type: 'products',
      inputs: { system: 'assemble.system', preconditioner: 'preconditioner.value' },
    });
    for (const name of ['matrix', 'inverse']) {
      expose(couple, name, 'Vector', `products.${name}`);
      expose(step, name, 'Vector', `couple.${name}`);
    }
  };
  const scene = { set: { resolution: 24 }, edit, nodes: [products] };
  await withScenes((await testGpu()).device, 'iq-mpm/ball', scene, async (start) => {
    const watch = ['step.matrix', 'step.inverse'];
    const simulation = await start({ watch });
    for (const path of watch) {
      const [ab, ba, aa] = await readSmall(simulation, path);
      expect(aa).toBeGreaterThan(0);
      expect(Math.abs(ab)).toBeGreaterThan(1e-3 * aa);
      expect(Math.abs(ab - ba)).toBeLessThan(1e-5 * aa);
    }
  });
});

test.each([
  [1000, []],
  [800, [expect.stringMatching(/boxes.*differ in density.*mean of 900 /)]],
])('Liquid Boxes warns only of a second density: %i beside 1000', async (density, warnings) => {
  const nodes = {
    domain: domainOf(2, 4),
    centres: node('centre-domain', {}, { inputs: { domain: 'domain.domain' } }),
    weights: node('spline-weights', { spline: 'linear', grid: 'nodes' }, { inputs: { domain: 'centres.domain' } }),
    liquid: givenParticles({
      position: [
        [0.4, 0.4],
        [0.6, 0.4],
      ],
      volume: [0.01, 0.01],
      mass: [10, 0.01 * density],
    }),
    boxes: node(
      'liquid-boxes',
      {},
      { inputs: { particles: 'liquid.value', domain: 'domain.domain', weights: 'weights.weights' } },
    ),
  };
  const simulation = await startNodes(nodes, ['boxes.mass']);
  await simulation.read('boxes.mass');
  expect(simulation.warnings).toEqual(warnings);
});
