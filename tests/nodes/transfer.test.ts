import { expect, test } from 'vitest';
import { compile, graphOf, node, refusal, simulationEnd } from '../support/graphs.ts';
import { advance } from '../support/running.ts';
import { domainOf, read, startNodes } from './harness.ts';

/** A spinning disc makes one trip to the nodes and back in each frame. */
function roundTrips(transfer, { spline = 'quadratic', more = {} } = {}) {
  const [particles, weights] = ['sim.particles', 'weights.weights'];
  return {
    domain: domainOf(2, 16),
    weights: node('spline-weights', { domain: 'domain.domain', spline, grid: 'nodes' }),
    disc: node('sphere', { centre: [0.5, 0.5, 0], radius: 0.3 }),
    seed: node('seed-particles', { domain: 'domain.domain', shape: 'disc.shape' }),
    spin: node('set-attribute', {
      particles: 'seed.particles',
      name: 'velocity',
      formula: '[0.5 - position.y, position.x - 0.5, 0]',
    }),
    sim: node('simulation', { particles: 'spin.particles' }),
    step: node('substep', { limit: 1 }),
    p2g: node('p2g', { particles, weights, transfer }),
    motion: node('grid-motion', { before: 'p2g.velocity', after: 'p2g.velocity', lambda: 0.5 }),
    g2p: node('g2p', { particles, weights, transfer, velocity: 'p2g.velocity', before: 'p2g.velocity', ...more }),
    end: simulationEnd({ particles: 'g2p.particles', dt: 'step.dt' }),
    totals: node('momentum-probe', { particles: 'end.particles', weights, origin: [0.5, 0.5, 0] }),
    aboutZ: node('math', { formula: 'u.z', u: 'totals.angularMomentum' }),
    L: node('probe', { value: 'aboutZ.number' }),
  };
}

test.each([false, true])('the scheme can change on nodes while running, with fewThreads %s', async (fewThreads) => {
  const simulation = await startNodes(roundTrips('pic'), [], { fewThreads });
  const state = () => read(simulation, 'end.particles');
  await advance(simulation, 1);
  // The second round shows that no C lingers from the first.
  for (const [affine, plain] of [
    ['apic', 'flip'],
    ['rpic', 'pic'],
  ]) {
    const [before, { L }] = [await state(), await simulation.probes()];
    expect(before[0].affine).toBeUndefined();
    await simulation.update(graphOf(roundTrips(affine)));
    expect(await state()).toEqual(before.map((particle) => ({ ...particle, affine: [0, 0, 0, 0] })));
    expect((await advance(simulation, 3)).L / L).toBeCloseTo(1, 5);
    expect(Math.max(...(await state()).map((particle) => particle.affine[1]))).toBeGreaterThan(0.9);
    await simulation.update(graphOf(roundTrips(plain)));
    expect((await advance(simulation, 1)).L / L).toBeLessThan(0.99);
  }
});

test('a moving grid rules out the linear spline only where particles carry C', async () => {
  const moving = (transfer) =>
    compile(graphOf(roundTrips(transfer, { spline: 'linear', more: { motion: 'motion.motion', dt: 'step.dt' } })));
  for (const transfer of ['pic', 'flip']) await moving(transfer);
  expect(await refusal(() => moving('apic'))).toContain('needs a quadratic or cubic spline');
});
