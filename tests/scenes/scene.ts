import { expect } from 'vitest';
import { library } from '../../nodes/index.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { largest } from '../methods/harness/check.ts';
import { expectClose, read } from '../nodes/harness.ts';
import { graphOf, node, probe, simulationEnd } from '../support/graphs.ts';
import { start } from '../support/running.ts';

export const edited = (graph, change) => editGraph(graph, library, change).graph;

export const withSettings = (graph, settings) =>
  edited(graph, (editor) => {
    for (const [target, value] of Object.entries(settings)) editor.set(target, value);
  });

/** Those of every state socket. */
export async function particlesOf(simulation) {
  const sets = [];
  for (const [path, { kind }] of simulation.state) if (kind === 'Particles') sets.push(await read(simulation, path));
  return sets.flat();
}

/** The same particles, in the same places and at the same velocities, to rounding. */
export function expectSameMotion(actual, expected) {
  const column = (particles, name) => particles.map((particle) => particle[name]);
  const size = (name) => largest(column(expected, name).flat());
  expect(column(actual, 'id')).toEqual(column(expected, 'id'));
  expectClose(column(actual, 'position'), column(expected, 'position'), 1e-6 * size('position'));
  expectClose(column(actual, 'velocity'), column(expected, 'velocity'), 1e-4 * size('velocity'));
}

/**
 * A liquid in a unit box. Among `nodes`, the shape "water" is seeded, "solid" collides, "nozzle" emits and "drain" sinks.
 * The other options are the parameters of the nodes of those names; `files` maps paths to text.
 */
export function startScene({ nodes, domain = {}, collider = {}, emit = {}, liquid = {}, files = {} }) {
  const grid = { domain: 'domain.domain' };
  const solids = nodes.solid ? { collider: 'collider.collider' } : {};
  const emitted = nodes.nozzle ? 'emit.particles' : 'sim.particles';
  const step = node(
    'group',
    { ...grid, ...solids, particles: emitted, ...liquid },
    { group: 'liquid-step', version: 1 },
  );
  const graph = graphOf({
    ...nodes,
    domain: node('domain', { dim: 2, resolution: 20, ...domain }),
    seed: node('seed-particles', { ...grid, ...solids, ...(nodes.water && { shape: 'water.shape' }) }),
    sim: node('simulation', { particles: 'seed.particles' }),
    liquid: step,
    sink: node('sink', { ...grid, particles: 'liquid.particles', ...(nodes.drain && { shape: 'drain.shape' }) }),
    end: simulationEnd({ particles: 'sink.particles', dt: 'liquid.dt' }),
    ...(nodes.nozzle && {
      emit: node('emit', { ...grid, particles: 'sim.particles', shape: 'nozzle.shape', ...emit }),
    }),
    ...(nodes.solid && {
      collider: node('collider', { shape: 'solid.shape', ...collider }),
      count: node('count-inside', { particles: 'end.particles', shape: 'collider.collider' }),
      insideSolid: probe('count.count'),
    }),
  });
  return start(graph, { library, readFile: async (path) => Buffer.from(files[path]) });
}

export function objText({ positions, triangles }) {
  const lines = (tag, values) =>
    Array.from({ length: values.length / 3 }, (_, i) => `${tag} ${values.slice(3 * i, 3 * i + 3).join(' ')}\n`);
  return [
    ...lines('v', positions),
    ...lines(
      'f',
      triangles.map((vertex) => vertex + 1),
    ),
  ].join('');
}
