import { type Check, largest } from '../harness/check.ts';
import { type Particle, readFaces, readParticles, type Sample } from '../harness/read.ts';
import { everySpline, SPLINES } from './cases.ts';
import { type Faces, type Grid, gridToParticle, particlesToGrid } from './reference.ts';

const PIC_SHARE = 0.3;

function lookUp(faces: Sample[][]): Faces {
  const values = faces.map((list) => new Map(list.map(({ site, value }) => [String(site), value])));
  return (normal, site) => values[normal].get(String(site)) as number;
}

/** The largest error, over the largest expected value. */
const relative = (actual: number[], expected: number[]) => ({
  value: largest(expected.map((value, index) => value - actual[index])) / (largest(expected) || 1),
  max: 2e-5,
});

function expectedOf(grid: Grid, transfer: unknown, fields: Record<'after' | 'before', Faces>, particle: Particle) {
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
on every face and particle. Errors are relative to the largest value. FLIP has a PIC share of 0.3, and an old field that differs from the new one.`,
  graph: 'random-round-trip',
  set: { resolution: 7, radius: 10, picShare: PIC_SHARE, size: [1.4, 1, 0.8], origin: [-0.3, 0.2, 0.1] },
  cases: [
    ...everySpline,
    ...[2, 3].flatMap((dim) =>
      ['rpic', 'pic', 'flip'].map((transfer) => ({
        name: `${dim}D, ${transfer.toUpperCase()}`,
        set: { dim, transfer },
      })),
    ),
    { name: '2D, C left out of P2G', set: { 'p2g.transfer': 'pic' }, mustFail: ['Face velocity'] },
    { name: '2D, C scaled by 0.999', set: { 'g2p.affineScale': 0.999 }, mustFail: ['Particle C'] },
  ],
  async measure(start, { spline = 'quadratic', transfer = 'apic' }) {
    const simulation = await start({ watch: ['shear.velocity'] });
    const particles = await readParticles(simulation);
    const { domain, faces } = await readFaces(simulation, 'p2g.velocity');
    const masses = (await readFaces(simulation, 'p2g.mass')).faces;
    const fields = { after: lookUp(faces), before: lookUp((await readFaces(simulation, 'shear.velocity')).faces) };
    await simulation.advance();
    const actual = await readParticles(simulation);

    const grid = { domain, degree: SPLINES.indexOf(spline as string) + 1 };
    const scattered = particlesToGrid(grid, particles, transfer === 'apic' || transfer === 'rpic');
    const expected = particles.map((particle) => expectedOf(grid, transfer, fields, particle));
    const onFaces = (samples: Sample[][], reference: Faces) =>
      relative(
        samples.flat().map(({ value }) => value),
        samples.flatMap((list, normal) => list.map(({ site }) => reference(normal, site))),
      );
    const onParticles = (name: 'velocity' | 'affine') =>
      relative(actual.map((p) => p[name]).flat(2), expected.map((p) => p[name]).flat(2));
    return {
      figures: {
        'Face mass': onFaces(masses, scattered.mass),
        'Face velocity': onFaces(faces, scattered.velocity),
        'Particle velocity': onParticles('velocity'),
        'Particle C': onParticles('affine'),
      },
    };
  },
} satisfies Check;
