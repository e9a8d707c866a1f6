import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { library } from '../../nodes/index.ts';
import { rows } from '../../src/data/data.ts';
import { withScenes } from '../methods/harness/scene.ts';
import { readAll } from '../methods/implicit-sph/liquid.ts';
import { distance, readVertices } from '../methods/mpm-lagrangian-forces/meshes.ts';
import { testGpu } from '../support/gpu.ts';
import { graphOf, node } from '../support/graphs.ts';
import { advance, evaluate, numbersOf, start } from '../support/running.ts';

const scene = async (name, item, work) =>
  withScenes((await testGpu()).device, `sph/${name}`, item, async (begin) => work(await begin()));

describe('Neighbour Search', () => {
  const graph = (dim, radius) =>
    graphOf({
      domain: node('domain', { dim, resolution: 5 }),
      ball: node('sphere', { centre: [0.5, 0.5, 0.5], radius: 0.45 }),
      seed: node('seed-particles', { domain: 'domain.domain', shape: 'ball.shape', jitter: 1 }),
      // Some then lie outside the domain.
      moved: node('set-attribute', {
        particles: 'seed.particles',
        name: 'position',
        formula: 'position - [0.3, 0, 0]',
      }),
      search: node('neighbour-search', { particles: 'moved.particles', domain: 'domain.domain', radius }),
      density: node('sph-density', { particles: 'moved.particles', neighbours: 'search.neighbours' }),
    });

  test.each([
    [2, 0],
    [3, 0.27],
  ])('finds all pairs in %iD with radius %f, in lists that had to grow', async (dim, radius) => {
    const watch = ['search.neighbours', 'density.particles'];
    const simulation = await start(graph(dim, radius), { library, watch, capacityScale: 0.1 });
    const particles = await readAll(simulation, 'density.particles');
    const { counts } = await numbersOf(await simulation.read('search.neighbours'));
    const within = ({ position }) =>
      particles.filter((other) => distance(position, other.position) < (radius || 0.2)).length - 1;
    expect(counts.slice(0, particles.length)).toEqual(particles.map(within));
  });

  test('lists are refused once the particles have moved', async () => {
    const stale = graph(2, 0);
    stale.nodes.density.inputs.particles = 'seed.particles';
    await expect(start(stale, { library, watch: ['density.particles'] })).rejects.toThrow(
      /"density".*Search after that/,
    );
  });
});

test('the nearest points of two edges, and of a point and a face, are those of a search', async () => {
  const coordinate = fc.integer({ min: -8, max: 8 }).map((value) => value / 8);
  const samples = fc.sample(fc.array(coordinate, { minLength: 9, maxLength: 9 }), { seed: 11, numRuns: 200 });
  const found = await evaluate((recorder) => {
    const planes = Array.from({ length: 9 }, (_, part) => samples.map((arms) => arms[part])).flat();
    const arms = recorder.upload('mat3x3f', rows(samples.length, 3), planes);
    const of = (kind) => recorder.compute('f32', `package::barrier::pair::nearest(${kind}.0, arms).distance`, { arms });
    return { face: of(2), edges: of(3) };
  });
  const shares = Array.from({ length: 41 }, (_, step) => step / 40);
  samples.forEach((arms, at) => {
    const size = (a, b, c) =>
      Math.hypot(...[0, 1, 2].map((axis) => a * arms[axis] + b * arms[3 + axis] + c * arms[6 + axis]));
    const least = (of) => Math.min(...shares.flatMap((s) => shares.map((t) => of(s, t))));
    const searched = {
      face: least((s, t) => size(1 - s, s * t, s * (1 - t))),
      edges: least((s, t) => size(s, t - 1, -t)),
    };
    for (const kind of ['face', 'edges']) {
      expect(found[kind][at]).toBeLessThan(searched[kind] + 1e-5);
      expect(found[kind][at]).toBeGreaterThan(searched[kind] - 0.05);
    }
  });
});

describe('a start that overlaps is refused with its place', () => {
  const second = (type, params) => (editor) => {
    editor.add('second', { type, params, inputs: { domain: 'domain.domain', material: 'jelly.material' } });
    editor.add('both', { type: 'join-solids', inputs: { a: 'square.elastic', b: 'second.elastic' } });
    editor.link('both.elastic', 'sim.elastic');
  };
  test.each([
    ['tank', { set: { lowered: 0.006 } }, /a particle at \(0.005, -0.001\) m lies on or beyond a wall/],
    ['paddle', { set: { corner: [0, 0.02, 0] } }, /a particle at \(0.005, 0.025\) m lies on or inside the collider/],
    ['square', { set: { corner: [0.14, 0.2, 0] } }, /a particle at \(0.225, 0.205\) m lies inside a solid/],
    [
      'square',
      { edit: second('mesh-box', { centre: [0.27, 0.25, 0], size: [0.03, 0.03, 0] }) },
      /vertex at \(0.2[5-8]\d*, 0.2[3-6]\d*\) m lies inside a solid/,
    ],
    [
      'square',
      { edit: second('mesh-sheet', { centre: [0.27, 0.253, 0], along: [0.13, 0, 0], counts: [1, 1, 0] }) },
      /vertex at \(0.[23]\d*, 0.2\d*\) m has an edge that passes through/,
    ],
  ])('%s, %j', async (name, item, message) => {
    await scene(name, item, async (simulation) => {
      await expect(simulation.advance()).rejects.toThrow(message);
      expect(simulation.frame).toBe(0);
    });
  });
});

test('lists of pairs that overflow grow, and change no bit', async () => {
  const run = (capacityScale) =>
    scene('sheet', { options: { capacityScale } }, async (simulation) => {
      await advance(simulation, 6);
      return [await readAll(simulation), await readVertices(simulation), simulation.warnings];
    });
  expect(await run(0.02)).toEqual(await run(1));
});

test('a plate that goes five times its thickness in a step overtakes nothing that lies on another collider', async () => {
  await scene('paddle', { set: { speed: 10 } }, async (simulation) => {
    await advance(simulation, 4);
    const face = 0.082 + 10 * simulation.time;
    expect((await readAll(simulation)).filter(({ position }) => position[0] <= face)).toEqual([]);
  });
});

test('with no liquid, a solid still falls and lands', async () => {
  const edit = (editor) => editor.disconnect('seed.shape');
  await scene('square', { edit, set: { gravity: [0, -100, 0] } }, async (simulation) => {
    await advance(simulation, 40);
    const lowest = Math.min(...(await readVertices(simulation)).map(({ position }) => position[1]));
    expect(lowest).toBeGreaterThan(0);
    expect(lowest).toBeLessThan(0.05);
    expect(simulation.warnings).toEqual([]);
  });
});

test('three phases refuse a material that cannot be turned inside out', async () => {
  const edit = (editor) => editor.replace('jelly', { type: 'neo-hookean' });
  await expect(scene('square', { edit, set: { scheme: 'three-phase' } }, () => {})).rejects.toThrow(
    /Use Stable Neo-Hookean/,
  );
});
