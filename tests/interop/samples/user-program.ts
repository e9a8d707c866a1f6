// A user's program, compiled against the installed package. It prints the speed of particles after a second of drag.
import { buildGraph, type Graph, InputError, type Output, registerNode, type Simulation, simulate } from 'sluice';
import { drag } from './own.js';

let moved: Output<'Particles'> | undefined;

export const launch = registerNode({
  type: 'acme-launch',
  label: 'Launch',
  help: 'Gives particles one velocity.',
  inputs: { particles: { kind: 'Particles' } },
  params: { speed: { type: 'vector', default: [3, 0, 0] }, mode: { type: 'choice', default: 'a', options: ['a', 'b'] } },
  outputs: { particles: { kind: 'Particles' } },
  build(recorder, { particles, speed }) {
    const changed = recorder.kernel({
      source: 'fn main(particle: u32) { args::set_velocity(args::speed()); }',
      over: particles,
      args: { speed: speed.value },
      write: { velocity: 'vec3f' },
    });
    return { particles: { ...particles, attributes: { ...particles.attributes, ...changed } } };
  },
});

const graph: Graph = buildGraph((graph) => {
  const { domain } = graph.add('domain', { resolution: 4 });
  const seeded = graph.add('seed-particles', { domain, shape: graph.add('sphere', {}).shape });
  const { particles } = graph.add(launch, { particles: seeded.particles, mode: 'b' });
  moved = graph.simulation({ particles }, { fps: 4 }, (state) => {
    const { dt } = graph.add('substep', { limit: 0.1 });
    return { particles: graph.add(drag, { particles: state.particles, dt, rate: 2 }).particles, dt };
  }).particles;
});

const simulation = await simulate(graph);
await simulation.step(4);
const { attributes } = await simulation.read(moved?.link ?? '', 'Particles');
console.log(attributes.velocity?.values[0]);

export async function mistakes(simulation: Simulation, error: unknown): Promise<string | undefined> {
  buildGraph((graph) => {
    const { domain } = graph.add('domain', {});
    // @ts-expect-error: no such node
    graph.add('sphre', {});
    // @ts-expect-error: no such parameter
    graph.add('sphere', { radios: 1 });
    // @ts-expect-error: a wire of the wrong kind
    graph.add('seed-particles', { domain, shape: domain });
    // @ts-expect-error: an input is missing
    graph.group('liquid-step@1', { domain });
    // @ts-expect-error: the same holds for one's own nodes
    graph.add(launch, { particles: domain });
  });
  // @ts-expect-error: a number has no attributes
  (await simulation.read('a.b', 'Number')).attributes;
  // @ts-expect-error: the engine is hidden
  simulation.evaluator;
  return error instanceof InputError ? error.node : undefined;
}
