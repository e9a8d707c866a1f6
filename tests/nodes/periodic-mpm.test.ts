import { expect, test } from 'vitest';
import { library } from '../../nodes/index.ts';
import { graphOf, node } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';
import { expectClose, read } from './harness.ts';

const SIDES = ['left', 'right', 'bottom', 'top', 'back', 'front'];

/** A spinning, drifting block of jelly, moved by whole cells and wrapped into the box. */
async function drifted(dim, shift, step) {
  const graph = graphOf({
    domain: node('domain', { dim, resolution: 16, ...Object.fromEntries(SIDES.map((side) => [side, 'periodic'])) }),
    jelly: node('neo-hookean', { youngs: 2000 }),
    block: node('box', { centre: [0.5, 0.5, 0.5], size: [0.3, 0.3, 0.3] }),
    seed: node('seed-particles', { domain: 'domain.domain', shape: 'block.shape', material: 'jelly.material' }),
    place: node('wgsl', {
      particles: 'seed.particles',
      shift,
      code: `param shift = 0.0;
        velocity = from_3d(vec3f(1, -1, 0.5) + cross(vec3f(1, 2, 3), to_3d(position - 0.5)));
        position = fract(position + shift);`,
    }),
    sim: node('simulation', { particles: 'place.particles', fps: 25 }),
    mpm: {
      ...node('group', {
        particles: 'sim.particles',
        material: 'jelly.material',
        domain: 'domain.domain',
        gravity: [0, 0, 0],
        maxStep: 0.005,
        ...step,
      }),
      group: 'mpm-step',
      version: 1,
    },
    end: { ...node('simulation-end', { particles: 'mpm.particles', dt: 'mpm.dt' }), zone: 'sim' },
  });
  const simulation = await start(graph, { library });
  await advance(simulation, 2);
  return read(simulation, 'end.particles');
}

test.each([
  [2, { integrator: 'midpoint', spline: 'cubic' }],
  [3, {}],
])('in %iD, a body across periodic sides moves as one in the middle does: %j', async (dim, step) => {
  const [middle, across] = [await drifted(dim, 0, step), await drifted(dim, 0.5, step)];
  const column = (particles, name) => particles.flatMap((particle) => particle[name]);
  expect(column(across, 'position').every((x) => x >= 0 && x <= 1)).toBe(true);
  const unwrapped = column(across, 'position').map((x) => (x + 0.5) % 1);
  expectClose(unwrapped, column(middle, 'position'), 2e-5);
  expectClose(column(across, 'deformation'), column(middle, 'deformation'), 2e-4);
});
