import { describe, expect, test } from 'vitest';
import { mapPositions } from '../../src/data/mesh.ts';
import { box, meshOf, sphere } from '../io/shapes.ts';
import { expectClose, mean, startNodes } from '../nodes/harness.ts';
import { node } from '../support/graphs.ts';
import { advance } from '../support/running.ts';
import { objText, particlesOf, startScene } from './scene.ts';

const meshNodes = {
  mesh: { type: 'import-mesh', params: { file: 'solid.obj' } },
  solid: node('mesh-shape', { mesh: 'mesh.mesh', domain: 'domain.domain' }),
};

/** Runs a scene, and gives the share of its particles for whose position `holds` is true. */
async function shareAfter(scene, frames, holds) {
  const simulation = await startScene(scene);
  const { insideSolid = 0 } = await advance(simulation, frames);
  const share = mean((await particlesOf(simulation)).map(({ position }) => Number(holds(position))));
  return { share, insideSolid, warnings: simulation.warnings };
}

describe.each([2, 3])('liquid poured on an unclosed mesh in %iD', (dim) => {
  const domain = { dim, resolution: 16 };
  const water = node('box', { centre: [0.5, 0.8, 0.5], size: [0.2, 0.2, 0.2] });
  const quad = meshOf(
    [
      [0.2, 0.7, -0.2],
      [0.8, 0.3, -0.2],
      [0.8, 0.3, 1.2],
      [0.2, 0.7, 1.2],
    ],
    [[0, 1, 2, 3]],
  );
  const bowl = mapPositions(sphere(12, 0.5), ([x, y, z]) => [0.5 + 0.4 * x, 0.65 + 0.4 * y, 0.5 + 0.4 * z]);

  test.each([
    ['slides off a slanted quad', quad, 9, ([x, y]) => x > 0.75 || y > 0.7 - (x - 0.2) / 1.5],
    ['stays in a bowl', bowl, 14, ([, y]) => y > 0.25],
  ])('%s', async (_, mesh, frames, holds) => {
    const files = { 'solid.obj': objText(mesh) };
    const result = await shareAfter({ domain, files, nodes: { water, ...meshNodes } }, frames, holds);
    expect(result).toEqual({ share: 1, insideSolid: 0, warnings: [] });
    expect((await shareAfter({ domain, nodes: { water } }, frames, holds)).share).toBeLessThan(0.5);
  });
});

describe('a wall thinner than a cell', () => {
  /** A shelf right across the domain, with water dropped on it. Sizes are in cells. */
  function shelf({ dim = 2, thick, offset, slant, isMesh = false }) {
    const dx = dim === 2 ? 1 / 20 : 1 / 12;
    const [height, angle] = [0.5 + offset * dx, (slant * Math.PI) / 180];
    const place = ([x, y, z]) => [
      0.5 + x * Math.cos(angle) - y * Math.sin(angle),
      height + x * Math.sin(angle) + y * Math.cos(angle),
      z,
    ];
    const slab = mapPositions(box([-0.9, (-thick * dx) / 2, -0.2], [0.9, (thick * dx) / 2, 1.2]), place);
    const shapes = {
      slab: node('box', { size: [3, thick * dx, 3] }),
      solid: node('transform', { shape: 'slab.shape', translate: [0.5, height, 0.5], rotate: [0, 0, slant] }),
    };
    const water = node('box', { centre: [0.35, 0.82, 0.5], size: [0.4, 0.3, 1] });
    const scene = {
      domain: { dim, resolution: 1 / dx },
      files: { 'solid.obj': objText(slab) },
      nodes: { water, ...(isMesh ? meshNodes : shapes) },
    };
    const isAbove = ([x, y]) => y > height + (x - 0.5) * Math.tan(angle);
    return (thickness) => shareAfter({ ...scene, collider: { thickness } }, 14, isAbove);
  }

  test.each([
    { thick: 0.3, offset: 0, slant: 0 },
    { thick: 0.3, offset: 0.25, slant: 0 },
    { thick: 0.05, offset: 0.5, slant: 0 },
    { thick: 0.9, offset: 0.5, slant: 0 },
    { thick: 0.3, offset: 0.1, slant: 12 },
    { thick: 0.9, offset: 0.3, slant: 30 },
    { thick: 0.2, offset: 0, slant: 45 },
    { thick: 0.3, offset: 0.5, slant: 45 },
    { thick: 0.6, offset: 0.5, slant: 45 },
    { thick: 0.3, offset: 0.4, slant: 0, isMesh: true },
    { thick: 0.8, offset: 0.2, slant: 25, isMesh: true },
    { dim: 3, thick: 0.3, offset: 0.4, slant: 20 },
  ])('holds liquid, or warns and names a thickness that does: %j', async (wall) => {
    const pour = shelf(wall);
    let result = await pour(0);
    if (result.warnings.length) result = await pour(Number(/thickness to (\S+) m/.exec(result.warnings[0])[1]));
    expect(result).toEqual({ share: 1, insideSolid: 0, warnings: [] });
  });
});

describe.each([2, 3])('in %iD', (dim) => {
  test.each([
    ['box', { size: [0.4, 0.3, 0.5] }],
    ['sphere', { radius: 0.27 }],
    ['cylinder', { radius: 0.2, height: 0.5 }],
    ['torus', { radius: 0.28, tube: 0.1 }],
  ])('an ordinary %s does not warn, however it is turned', async (type, params) => {
    const nodes = {
      domain: node('domain', { dim, resolution: 16 }),
      shape: node(type, params),
      solid: node('transform', {
        shape: 'shape.shape',
        translate: { expr: '0.47 + time / 9' },
        rotate: { expr: '[170, 90, 130] * time' },
      }),
      collider: node('collider', { shape: 'solid.shape' }),
      fractions: node('solid-fractions', { domain: 'domain.domain', collider: 'collider.collider' }),
    };
    const simulation = await startNodes(nodes, ['fractions.open']);
    for (let frame = 0; frame < 16; frame++) {
      await simulation.read('fractions.open');
      await simulation.advance();
    }
    expect(simulation.warnings).toEqual([]);
  });

  /** Runs frame by frame, with no particle ever inside the solid. */
  async function stirred(scene, frames) {
    const simulation = await startScene({
      ...scene,
      domain: { dim, resolution: dim === 2 ? 24 : 12 },
      liquid: { gravity: [0, 0, 0] },
    });
    for (let frame = 0; frame < frames; frame++) expect(await advance(simulation, 1)).toEqual({ insideSolid: 0 });
    expect(simulation.warnings).toEqual([]);
    return particlesOf(simulation);
  }

  test('a keyframed piston pushes liquid at its own speed', async () => {
    const solid = node('box', {
      size: [0.4, 2, 2],
      centre: {
        keys: [
          [0, [0, 0.5, 0.5]],
          [1, [0.8, 0.5, 0.5]],
        ],
      },
    });
    const water = node('box', { centre: [0.35, 0.5, 0.5], size: [0.3, 2, 2] });
    const particles = await stirred({ nodes: { solid, water } }, 9);
    expectClose(
      particles.map(({ velocity }) => velocity[0]),
      particles.map(() => 0.8),
      0.08,
    );
    expectClose(mean(particles.map(({ position }) => position[0])), 0.35 + 0.3, 0.02);
  });

  test('a turning paddle drives the liquid beside it at its own speed', async () => {
    const nodes = {
      blade: node('box', { size: [0.8, 0.2, 2] }),
      solid: node('transform', {
        shape: 'blade.shape',
        translate: [0.5, 0.5, 0.5],
        rotate: { expr: '[0, 0, 120 * time]' },
      }),
      water: node('box', { size: [3, 3, 3] }),
    };
    const particles = await stirred({ nodes }, 18);
    // It now stands upright. The walls of a full tank let liquid pass only round its tips.
    const beside = particles.filter(
      ({ position: [x, y] }) => Math.abs(x - 0.5) < 0.14 && Math.abs(Math.abs(y - 0.5) - 0.2) < 0.08,
    );
    expect(beside.length).toBeGreaterThan(10);
    const spin = mean(beside.map(({ position, velocity }) => -velocity[0] / (position[1] - 0.5)));
    expectClose(spin / ((2 * Math.PI) / 3), 1, 0.2);
  });
});
