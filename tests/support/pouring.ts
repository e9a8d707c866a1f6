import { graphOf, node, simulationEnd } from './graphs.ts';

/** Each step moves the particles clear of a nozzle, which fills again. */
export const pouring = graphOf({
  domain: node('domain', { dim: 2, resolution: 16 }),
  nozzle: node('box', { centre: [0.125, 0.5, 0], size: [0.25, 1, 1] }),
  seed: node('seed-particles', { domain: 'domain.domain', shape: 'nozzle.shape' }),
  sim: node('simulation', { particles: 'seed.particles' }),
  move: node('set-attribute', {
    particles: 'sim.particles',
    name: 'position',
    formula: 'position + u',
    u: [0.25, 0, 0],
  }),
  emit: node('emit', {
    particles: 'move.particles',
    domain: 'domain.domain',
    shape: 'nozzle.shape',
    velocity: [6, 0, 0],
  }),
  sort: node('sort', { particles: 'emit.particles', domain: 'domain.domain', every: 2 }),
  end: simulationEnd({ particles: 'sort.particles' }),
});
