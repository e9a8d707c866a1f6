import { expect, onTestFinished, test } from 'vitest';
import examples from '../../examples/plugin/whirlpool.mjs';
import { buildGraph, registerNode, simulate } from '../../src/library/node.ts';

const [whirl, topSpeed] = examples.map(registerNode);

let made = 0;
const definition = (changes) => ({
  type: `test-node${made++}`,
  label: 'Test',
  help: 'For a test.',
  outputs: { value: { kind: 'Number' } },
  build: () => ({}),
  ...changes,
});

/** `describe` gets a 2D domain with a disc of particles. */
async function started(describe) {
  const built = buildGraph((graph) => {
    const { domain } = graph.add('domain', { dim: 2, resolution: 8 });
    const { shape } = graph.add('sphere', { centre: [0.5, 0.5, 0], radius: 0.25 });
    describe(graph, { domain, shape, particles: graph.add('seed-particles', { domain, shape }).particles });
  });
  const simulation = await simulate(built);
  onTestFinished(() => simulation.destroy());
  return simulation;
}

test("the example's nodes give the exact velocities, and their parameters are live", async () => {
  const simulation = await started((graph, { particles }) => {
    const last = graph.simulation({ particles }, { fps: 10 }, (state) => {
      const { dt } = graph.add('substep', { limit: 0.03 });
      return { particles: graph.add(whirl, { particles: state.particles, dt, strength: 5 }, 'whirl').particles, dt };
    });
    graph.add('probe', { value: graph.add(topSpeed, { particles: last.particles }).speed }, 'top');
  });
  await simulation.step();
  await simulation.set({ 'whirl.strength': 15 });
  await simulation.step();
  const { count, attributes } = await simulation.read('simulationEnd.particles');
  const arms = Array.from({ length: count }, (_, at) =>
    [0, 1].map((axis) => attributes.position.values[2 * at + axis] - 0.5),
  );
  expect(count).toBeGreaterThan(30);
  expect([...attributes.velocity.values]).toEqual(
    arms.flatMap(([x, y]) => [-2 * y, 2 * x]).map((v) => expect.closeTo(v, 5)),
  );
  expect((await simulation.probes()).top).toBeCloseTo(2 * Math.max(...arms.map((arm) => Math.hypot(...arm))), 5);
});

test('a node can make a field from a domain and a shape, read other sites of it, and take a choice', async () => {
  const distance = registerNode(
    definition({
      inputs: { domain: { kind: 'Domain' }, shape: { kind: 'Shape' } },
      params: { side: { type: 'choice', default: 'left', options: ['left', 'right'] } },
      outputs: { field: { kind: 'CellField', unit: 'm' } },
      build(recorder, { domain, shape, side }) {
        const { distances } = recorder.kernel({
          source: `import package::lib::space::{IVec, to_3d};
            fn main(cell: IVec) { args::set_distances(args::shape::distance_to(to_3d(args::domain::cell_centre(cell)))); }`,
          over: domain.cells,
          args: { domain: domain.code, shape: shape.code },
          write: { distances: 'f32' },
        });
        const { values } = recorder.kernel({
          source: `import package::lib::space::{IVec, along};
            fn main(cell: IVec) { args::set_values(args::distances(cell + i32(args::shift()) * along(0))); }`,
          over: domain.cells,
          args: { distances, shift: side === 'left' ? -1 : 1 },
          write: { values: 'f32' },
        });
        recorder.warn('it is only a test.');
        return { field: { kind: 'CellField', domain, values } };
      },
    }),
  );
  const simulation = await started((graph, { domain, shape }) =>
    graph.add(distance, { domain, shape, side: 'right' }, 'near'),
  );
  const { values } = await simulation.read('near.field', 'CellField');
  expect(values[1 + 8 * 6]).toBeCloseTo(Math.hypot(2.5 / 8 - 0.5, 6.5 / 8 - 0.5) - 0.25, 5);
  expect(simulation.warnings).toEqual(['Node "near": it is only a test.']);
});

test.each([
  [{ type: 'sphere' }, /taken. Sluice has it already.*"acme-sphere"/],
  [{ type: 'repeat' }, /taken/],
  [{ type: 'example-whirl' }, /taken. A call of registerNode has it/],
  [{ type: 'My Node' }, /at type: a type is lower-case/],
  [{ input: {} }, /Unrecognized key: "input"/],
  [{ build: undefined }, /at build/],
  [{ outputs: {} }, /no output/],
  [{ inputs: { a: { kind: 'Particle' } } }, /Did you mean "Particles"/],
  [{ params: { 'a); x(': { type: 'number', default: 1 } } }, /names hold letters/],
  [{ params: { a: { type: 'number', default: 1, min: 2 } } }, /does not allow its own default/],
])('the definition %j is refused', (changes, message) => {
  expect(() => registerNode(definition(changes))).toThrow(message);
});

const summing = (kernel) => (recorder, values) => {
  const base = { source: 'fn main() { args::set_value(1.0); }', write: { value: 'f32' } };
  return { value: { kind: 'Number', ...recorder.kernel({ ...base, ...kernel(recorder, values) }) } };
};

test.each([
  ['throws', () => null.x, /TypeError.*registerNode builds this node/],
  ['returns nothing', () => {}, /must return "value" as a Number wire/],
  ['returns a plain number', () => ({ value: { kind: 'Number', value: 3 } }), /a single f32 from a kernel/],
  ['passes a whole wire', summing((_, { particles }) => ({ args: { particles } })), /at args.particles/],
  ['owns a missing attribute', summing((recorder) => recorder.own(undefined)), /own\(\) takes an array/],
  [
    'mixes particles with cells',
    summing((recorder, { particles, domain }) => ({
      over: domain.cells,
      args: { mass: recorder.own(particles.attributes.mass) },
    })),
    /runs over .*, but "mass" has/,
  ],
  ['has a faulty kernel', summing(() => ({ source: 'fn main() { args::set_value(true); }' })), /does not compile/],
])('a build that %s is refused in the name of its node', async (_, build, message) => {
  const inputs = { particles: { kind: 'Particles' }, domain: { kind: 'Domain' } };
  const type = registerNode(definition({ inputs, build }));
  const error = await started((graph, { particles, domain }) =>
    graph.add('probe', { value: graph.add(type, { particles, domain }, 'used').value }),
  )
    .then((simulation) => simulation.probes())
    .catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'InputError', node: 'used', message: expect.stringMatching(message) });
});
