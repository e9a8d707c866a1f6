import { expect, onTestFinished, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { siteInBlock } from '../../src/eval/record/blocks.ts';
import { comparables } from '../../src/lab/comparable.ts';
import { Differ } from '../../src/lab/difference.ts';
import { differenceScene } from '../../src/lab/difference-scene.ts';
import { isSameState } from '../../src/lab/same-state.ts';
import { sceneOf } from '../../src/view/picture.ts';
import { withSettings } from '../scenes/scene.ts';
import { graphOf, node, refusal } from '../support/graphs.ts';
import { advance, numbersOf, start } from '../support/running.ts';
import { device, shoot } from '../view/studio.ts';

const run = (graph, watch = []) => start(graph, { library, device, watch });

function differ() {
  const made = new Differ(device);
  onTestFinished(() => made.destroy());
  return made;
}

/** From maps of each element's components. */
function reference(first, second, absent = undefined) {
  const keys = [...new Set([...first.keys(), ...second.keys()])];
  const pairs = keys.map((key) => [first.get(key) ?? absent, second.get(key) ?? absent]).filter(([a, b]) => a && b);
  const sizes = pairs.map(([a, b]) => Math.hypot(...a.map((value, axis) => b[axis] - value)));
  return { largest: Math.max(...sizes), norm: Math.hypot(...sizes), unmatched: keys.length - pairs.length };
}

function expectAgrees(found, { largest, norm, unmatched }) {
  expect(largest).toBeGreaterThan(0);
  expect(found.largest / largest).toBeCloseTo(1, 5);
  expect((found.rms * Math.sqrt(found.compared)) / norm).toBeCloseTo(1, 4);
  expect(found).toMatchObject({ unmatched, identical: false });
}

const sphere = (centre) => node('sphere', { centre, radius: 0.3 });

/** Particles, and what they give to faces and to sparse nodes. */
const transfers = (dim, centre, velocity, resolution = 8) =>
  graphOf({
    domain: node('domain', { dim, resolution }),
    ball: sphere(centre),
    seed: node('seed-particles', { domain: 'domain.domain', shape: 'ball.shape', velocity }),
    ...Object.fromEntries(
      ['faces', 'nodes'].flatMap((grid) => [
        [`${grid}Weights`, node('spline-weights', { domain: 'domain.domain', grid })],
        [grid, node('p2g', { particles: 'seed.particles', weights: `${grid}Weights.weights` })],
      ]),
    ),
  });

test('branches from one snapshot are identical until one is changed, and particles are paired by id', async () => {
  const graph = withSettings(presets.get('dam-break'), { dim: 2, resolution: 12 });
  const [a, b, tool] = [await run(graph), await run(graph), differ()];
  await advance(a, 2);
  await b.restore(await a.snapshot());
  for (const branch of [a, b]) await advance(branch, 2);
  const offered = comparables(a);
  expect(offered.map(({ label }) => label).slice(0, 2)).toEqual(['particles: velocity', 'particles: position']);
  for (const each of offered) expect(await tool.compare(a, b, each)).toMatchObject({ identical: true, largest: 0 });
  expect(isSameState(await a.snapshot(), await b.snapshot())).toBe(true);

  await b.update(withSettings(graph, { gravity: [9, -3, 0] }));
  for (const branch of [a, b]) await advance(branch, 6);
  expect(isSameState(await a.snapshot(), await b.snapshot())).toBe(false);
  const byId = async (branch) => {
    const all = await numbersOf(await branch.read('end.particles'));
    const [ids, velocity] = [all['attributes.id'], all['attributes.velocity']];
    return new Map(ids.slice(0, all.count[0]).map((id, row) => [id, [velocity[row], velocity[ids.length + row]]]));
  };
  const [first, second] = [await byId(a), await byId(b)];
  expect([...first.keys()]).not.toEqual([...second.keys()]);
  const found = await tool.compare(a, b, { wire: 'end.particles', part: 'velocity' });
  expectAgrees(found, reference(first, second));
  expect(found.unit).toBe('m/s');

  const reading = await b.readPublished(b.published('picture')[0]);
  const picture = await shoot(differenceScene(found, sceneOf(reading.value, reading)), 240, 240);
  expect(picture.find((red, green, blue) => red > 150 && green > 150 && blue < 90).count).toBeGreaterThan(3);
});

const WATCHED = ['faces.mass', 'faces.velocity', 'nodes.mass', 'seed.particles', 'ball.shape'];

async function sitesOf(simulation, path) {
  const reading = await simulation.read(path);
  const { values, domain } = reading.value;
  const planes = await reading.download(values);
  const { set } = values;
  const [list, rows] =
    set.kind === 'blocks'
      ? [(await reading.download(set.list))[0], reading.single(set.count)[0]]
      : [undefined, planes[0].length];
  const siteAt = (row) => (list ? siteInBlock(set, list[row >> 6], row % 64) : [row]);
  const inside = (row) => !list || siteAt(row).every((at, axis) => at >= 0 && at <= domain.cells.shape[axis]);
  const live = Array.from({ length: rows }, (_, row) => row).filter(inside);
  return new Map(live.map((row) => [`${siteAt(row)}`, planes.map((plane) => plane[row])]));
}

test.each([2, 3])('in %iD, dense faces and sparse nodes are compared site by site', async (dim) => {
  const a = await run(transfers(dim, [0.35, 0.35, 0.35], [1, 0, 0]), WATCHED);
  const b = await run(transfers(dim, [0.6, 0.65, 0.6], [1, 3, 0]), WATCHED);
  const tool = differ();
  for (const wire of ['faces.mass', 'nodes.mass']) {
    const [first, second] = [await sitesOf(a, wire), await sitesOf(b, wire)];
    const found = await tool.compare(a, b, { wire });
    expectAgrees(found, reference(first, second, Array(wire === 'nodes.mass' ? 1 : dim).fill(0)));
    expect(found.signed).toBe(wire === 'nodes.mass');
  }
  // Velocities count only where both have one.
  const found = await tool.compare(a, b, { wire: 'faces.velocity' });
  expect(found.largest).toBeCloseTo(3, 4);
  expect(found.unmatched).toBeGreaterThan(10);
});

test('what cannot be compared is refused in a sentence', async () => {
  const graph = (resolution) => transfers(2, [0.5, 0.5, 0], [1, 0, 0], resolution);
  const [a, b, bare] = [await run(graph(8), WATCHED), await run(graph(6), WATCHED), await run(graph(8))];
  const why = (other, asked) => refusal(() => differ().compare(a, other, asked));
  expect(await why(b, { wire: 'faces.mass' })).toMatch(/on the faces of 8 x 8 cells.* in A, but .*6 x 6 cells.* in B/);
  expect(await why(bare, { wire: 'faces.mass' })).toMatch(/^In B, no wire "faces.mass" runs/);
  expect(await why(b, { wire: 'seed.particles', part: 'velocty' })).toMatch(/has no velocty. Did you mean "velocity"/);
  expect(await why(b, { wire: 'ball.shape' })).toMatch(/is a Shape, with no field or particles/);
});
