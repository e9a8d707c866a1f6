import { describe, expect, test } from 'vitest';
import { rows, sizeOf } from '../../src/data/data.ts';
import { fieldOf } from '../../src/data/fields.ts';
import { activeBlocks, blockLattice, blockSide } from '../../src/eval/record/blocks.ts';
import { readNodes } from '../methods/harness/read.ts';
import { compile, graphOf, node, refusal, simulationEnd } from '../support/graphs.ts';
import { advance, randomInts } from '../support/running.ts';
import { domainOf, expectClose, fixture, givenParticles, read, sitesOf, startNodes, sum, upload } from './harness.ts';

const onNodes = (spline = 'quadratic') => node('spline-weights', { domain: 'domain.domain', spline, grid: 'nodes' });

describe.each([2, 3])('a %iD sparse lattice', (dim) => {
  const side = blockSide(dim);
  const resolution = dim === 3 ? 10 : 38;
  const blocksAlong = (resolution + 2) / side + 4;
  // Particles can mark any block but the empty rim, and the last, which dilation needs.
  const canMark = (block) => block.every((i) => i > 0 && i < blocksAlong - 2);
  const allBlocks = sitesOf(Array(dim).fill(blocksAlong));
  const dice = randomInts(allBlocks.length, 7);
  const isCorner = (block) => block.every((i) => i === 1) || block.every((i) => i === blocksAlong - 3);
  const marks = allBlocks.map((block, index) => canMark(block) && (dice[index] === 0 || isCorner(block)));
  const marked = allBlocks.filter((_, index) => marks[index]);
  const isActive = (block) => marked.some((low) => low.every((i, axis) => [i, i + 1].includes(block[axis])));
  const isStored = (site) => isActive(site.map((i) => Math.floor((i + 2) / side) + 1));
  const label = (site) => sum(site.map((i, axis) => (i + 50) * 128 ** axis));
  const LABEL = `f32(dot(site + 50, vec${dim}i(${[1, 128, 128 ** 2].slice(0, dim)})))`;

  const labelled = {
    domain: domainOf(dim, resolution),
    field: fixture(
      (recorder, { domain }) => {
        const all = blockLattice(domain.nodes);
        const blocks = activeBlocks(recorder, upload(recorder, all, marks.map(Number), 'u32'), rows(sizeOf(all), dim));
        const source = `fn main(site: vec${dim}i) { args::set_values(${LABEL}); }`;
        const { values } = recorder.kernel({ module: { source }, over: blocks, write: { values: 'f32' } });
        return fieldOf('NodeField', domain, values);
      },
      { domain: 'domain.domain' },
    ),
  };

  /** Evaluates `expression` at each site of a cube that reaches well beyond the lattice, and lists those sites. */
  async function lookAround(expression) {
    const [low, width] = [-3 * side, (blocksAlong + 4) * side];
    const look = (recorder, { field }) => {
      const source = `fn main(at: vec${dim}i) { let site = at + (${low}); args::set_found(${expression}); }`;
      const over = { kind: 'lattice', dim, shape: [width, width, dim === 3 ? width : 1] };
      const { found } = recorder.kernel({
        module: { source },
        over,
        args: { x: field.values },
        write: { found: 'f32' },
      });
      return { ...field, values: found };
    };
    const simulation = await startNodes({ ...labelled, look: fixture(look, { field: 'field.value' }) }, ['look.value']);
    const sites = sitesOf(Array(dim).fill(width)).map((at) => at.map((i) => i + low));
    return { sites, found: await read(simulation, 'look.value') };
  }

  test('stores exactly the marked blocks and their higher neighbours', async () => {
    const { nodes } = await readNodes(await startNodes(labelled, ['field.value']), 'field.value');
    const expected = allBlocks
      .filter(isActive)
      .flatMap((block) => sitesOf(Array(dim).fill(side)).map((at) => at.map((i, a) => (block[a] - 1) * side - 2 + i)));
    expect(expected.length).toBeLessThan(((blocksAlong - 2) * side) ** dim);
    expect(nodes[0].map(({ site }) => site)).toEqual(expected);
    expect(nodes[0].map(({ value }) => value)).toEqual(expected.map(label));
  });

  test('reads zero at absent sites, however far out', async () => {
    const { sites, found } = await lookAround('args::x(site)');
    expectClose(
      found,
      sites.map((site) => (isStored(site) ? label(site) : 0)),
      0,
    );
  });

  test('reads the same through a window', async () => {
    const offsets = `vec${dim}i(${['k % WIDTH', 'k / WIDTH % WIDTH', 'k / WIDTH / WIDTH'].slice(0, dim)})`;
    const source = `const WIDTH = ${side + 1};
      fn main(at: vec${dim}i) {
        let first = at - ${3 * side};
        let window = args::x_window(first);
        var tally = vec2f();
        for (var k = 0; k < ${(side + 1) ** dim}; k++) {
          let direct = args::x(first + ${offsets});
          tally += vec2f(f32(args::x_in(window, ${offsets}) != direct), f32(direct != 0.0));
        }
        args::reduce_tally(tally);
      }`;
    const compare = (recorder, { field }) => {
      const width = (blocksAlong + 4) * side;
      const over = { kind: 'lattice', dim, shape: [width, width, dim === 3 ? width : 1] };
      const kernel = { module: { source }, over, args: { x: field.values }, reduce: { tally: ['vec2f', 'sum'] } };
      return { kind: 'Vector', value: recorder.kernel(kernel).tally };
    };
    const nodes = { ...labelled, compare: fixture(compare, { field: 'field.value' }) };
    const [unequal, present] = await read(await startNodes(nodes, ['compare.value']), 'compare.value');
    expect(unequal).toBe(0);
    expect(present).toBe(allBlocks.filter(isActive).length * 64 * (side + 1) ** dim);
  });

  test('is refused beyond its size limit, which the message gives', async () => {
    const rod = (cells) =>
      compile(
        graphOf({
          domain: domainOf(dim, cells, { size: [cells, 4, 4] }),
          weights: onNodes(),
          seed: node('seed-particles', { domain: 'domain.domain' }),
          p2g: node('p2g', { particles: 'seed.particles', weights: 'weights.weights' }),
          totals: node('momentum-probe', { velocity: 'p2g.velocity', mass: 'p2g.mass' }),
          mass: node('probe', { value: 'totals.mass' }),
        }),
      );
    const message = await refusal(() => rod(dim === 3 ? 5000 : 600000));
    expect(message).toMatch(/p2g.*a sparse grid has at most \d+ cells a side\. Lower the resolution/s);
    const limit = Number(/at most (\d+)/.exec(message)[1]);
    await rod(limit);
    expect(await refusal(() => rod(limit + 1))).toBe(message);
  });
});

/** A ball of particles flies apart, through transfers to nodes. `sort` holds the parameters of a Sort, if there is one. */
function cloud(dim, { sort = undefined, isEmpty = false } = {}) {
  const [weights, dt, velocity] = ['weights.weights', 'step.dt', 'p2g.velocity'];
  const particles = sort ? 'sort.particles' : 'sim.particles';
  return {
    domain: domainOf(dim, dim === 3 ? 24 : 64),
    weights: onNodes(),
    ball: node('sphere', { centre: [0.5, 0.5, 0.5], radius: 0.1 }),
    seed: node('seed-particles', { domain: 'domain.domain', ...(!isEmpty && { shape: 'ball.shape' }), jitter: 1 }),
    burst: node('set-attribute', {
      particles: 'seed.particles',
      name: 'velocity',
      formula: '10 * (position - 0.5) + 0.3 * sin(id * [1, 2, 3])',
    }),
    sim: node('simulation', { particles: 'burst.particles', fps: 10 }),
    step: node('substep', { limit: 0.02 }),
    ...(sort && { sort: node('sort', { particles: 'sim.particles', domain: 'domain.domain', weights, ...sort }) }),
    p2g: node('p2g', { particles, weights }),
    g2p: node('g2p', { particles, weights, velocity }),
    advect: node('advect', { particles: 'g2p.particles', weights, velocity, dt }),
    end: simulationEnd({ particles: 'advect.particles', dt }),
  };
}

async function flown(nodes, options) {
  const simulation = await startNodes(nodes, ['end.particles'], options);
  const bytes = [simulation.gpuBytes];
  for (let frame = 0; frame < 3; frame++) {
    await simulation.advance();
    bytes.push(simulation.gpuBytes);
  }
  return { particles: await read(simulation, 'end.particles'), bytes };
}

describe.each([false, true])('transfers to nodes, with fewThreads %s,', (fewThreads) => {
  test.each([2, 3])('give the same bits in %iD when blocks and tiles overflow', async (dim) => {
    const roomy = await flown(cloud(dim), { fewThreads, capacityScale: 20 });
    const tight = await flown(cloud(dim), { fewThreads, capacityScale: 0.001 });
    expect(roomy.bytes.at(-1)).toBe(roomy.bytes[1]);
    // It grew after the first frame too, when the particles were long seeded.
    expect(tight.bytes.at(-1)).toBeGreaterThan(tight.bytes[1]);
    expect(roomy.particles.length).toBeGreaterThan(400);
    expect(tight.particles).toEqual(roomy.particles);
  });

  test.each([2, 3])('give the same bits in %iD however often particles are sorted', async (dim) => {
    const unsorted = await flown(cloud(dim), { fewThreads });
    for (const every of [1, 4])
      expect((await flown(cloud(dim, { sort: { every } }), { fewThreads })).particles).toEqual(unsorted.particles);
  });

  test('run with no particles at all', async () => {
    const simulation = await startNodes(cloud(2, { sort: { every: 4 }, isEmpty: true }), ['end.particles'], {
      fewThreads,
    });
    await advance(simulation, 2);
    expect(await read(simulation, 'end.particles')).toEqual([]);
    expect((await readNodes(simulation, 'p2g.mass')).nodes).toEqual([[]]);
    expect(simulation.warnings).toEqual([]);
  });

  test.each([
    [2, 'linear'],
    [2, 'quadratic'],
    [2, 'cubic'],
    [3, 'quadratic'],
  ])('keep the mass and velocity of particles outside a %iD domain, with the %s spline', async (dim, spline) => {
    const places = [-1e30, -0.04, 0.5, 1.04, 1e30];
    const position = sitesOf(Array(dim).fill(places.length)).map((site) => site.map((i) => places[i]));
    // Those beyond one side share nodes, so they share a velocity.
    const velocity = position.map((at) => at.map((x, axis) => axis + Math.sign(x - 0.5)));
    const [particles, weights] = ['given.value', 'weights.weights'];
    const nodes = {
      domain: domainOf(dim, 14),
      weights: onNodes(spline),
      given: givenParticles({ position, velocity, mass: position.map(() => 1) }),
      p2g: node('p2g', { particles, weights }),
      g2p: node('g2p', { particles, weights, velocity: 'p2g.velocity' }),
    };
    const simulation = await startNodes(nodes, ['g2p.particles'], { fewThreads });
    const [masses] = (await readNodes(simulation, 'p2g.mass')).nodes;
    expect(sum(masses.map(({ value }) => value))).toBeCloseTo(position.length, 4);
    expectClose(
      (await read(simulation, 'g2p.particles')).map((p) => p.velocity),
      velocity,
      1e-5,
    );
  });
});
