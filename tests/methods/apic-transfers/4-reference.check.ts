import type { Check } from '../harness/check.ts';
import { type Particle, readParticles } from '../harness/read.ts';
import { everySpline, onNodes, SPLINES, TRANSFERS } from './cases.ts';
import { errorOnGrid, FILLED_BOX, lookUp, lookUpDense, readGrid, relativeError } from './fields.ts';
import { type Field, type Grid, gridToParticle, particlesToGrid } from './reference.ts';

const PIC_SHARE = 0.3;

function expectedOf(grid: Grid, transfer: unknown, fields: Record<'after' | 'before', Field>, particle: Particle) {
  const { velocity, affine } = gridToParticle(grid, fields.after, particle.position);
  const kept = (a: number, b: number) =>
    transfer === 'apic' ? affine[a][b] : transfer === 'rpic' ? (affine[a][b] - affine[b][a]) / 2 : 0;
  const old = transfer === 'flip' && gridToParticle(grid, fields.before, particle.position).velocity;
  return {
    velocity: velocity.map((v, a) => (old ? PIC_SHARE * v + (1 - PIC_SHARE) * (particle.velocity[a] + v - old[a]) : v)),
    affine: affine.map((row, a) => row.map((_, b) => kept(a, b))),
  };
}

export default {
  title: 'P2G and G2P against a reference',
  about: `Random particles fill a small box with unequal sides, away from the origin, up to its walls. Each transfer is compared with an independent one in doubles,
on every face or node and every particle. Errors are relative to the largest value. FLIP has a PIC share of 0.3, and an old field that differs from the new one.`,
  graph: 'random-round-trip',
  set: { ...FILLED_BOX, picShare: PIC_SHARE },
  cases: [
    ...everySpline,
    ...[2, 3].flatMap((dim) =>
      ['rpic', 'pic', 'flip'].map((transfer) => ({
        name: `${dim}D, ${transfer.toUpperCase()}`,
        set: { dim, transfer },
      })),
    ),
    { name: '2D, C left out of P2G', set: { 'p2g.transfer': 'pic' }, mustFail: ['Grid velocity'] },
    { name: '2D, C scaled by 0.999', set: { 'g2p.affineScale': 0.999 }, mustFail: ['Particle C'] },
    ...onNodes(
      TRANSFERS.flatMap((transfer) => SPLINES.map((spline) => ({ transfer, spline }))),
      ({ dim, transfer, spline }) => ({
        slow:
          dim === 3
            ? transfer !== 'apic' || spline !== 'quadratic'
            : spline === 'cubic' || (transfer !== 'apic' && spline !== 'quadratic'),
      }),
    ),
    { name: '2D nodes, C left out of P2G', set: { grid: 'nodes', 'p2g.transfer': 'pic' }, mustFail: ['Grid velocity'] },
    { name: '2D nodes, C scaled by 0.999', set: { grid: 'nodes', 'g2p.affineScale': 0.999 }, mustFail: ['Particle C'] },
  ],
  async measure(start, set) {
    const { transfer = 'apic' } = set;
    const simulation = await start({ watch: ['shear.velocity'] });
    const particles = await readParticles(simulation);
    const { grid, samples: velocities } = await readGrid(simulation, 'p2g.velocity', set);
    const masses = (await readGrid(simulation, 'p2g.mass', set)).samples;
    const fields = {
      after: (grid.on === 'nodes' ? lookUp : lookUpDense)(velocities),
      before: lookUpDense((await readGrid(simulation, 'shear.velocity', set)).samples),
    };
    await simulation.advance();
    const actual = await readParticles(simulation);

    const scattered = particlesToGrid(grid, particles, transfer === 'apic' || transfer === 'rpic');
    const expected = particles.map((particle) => expectedOf(grid, transfer, fields, particle));
    const onParticles = (name: 'velocity' | 'affine') =>
      relativeError(actual.map((p) => p[name]).flat(2), expected.map((p) => p[name]).flat(2));
    return {
      figures: {
        'Grid mass': errorOnGrid(masses, scattered.mass),
        'Grid velocity': errorOnGrid(velocities, scattered.velocity),
        'Particle velocity': onParticles('velocity'),
        'Particle C': onParticles('affine'),
      },
    };
  },
} satisfies Check;
