import { floats, int, own, uint } from '../../src/data/code.ts';
import { type Data, rows, vectorType } from '../../src/data/data.ts';
import { type Domain, DomainWire } from '../../src/data/domain.ts';
import { type Particles, ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checkDim, groupRows } from '../particles/bins.ts';
import { dismiss, siteParams } from '../particles/births.ts';

const module = 'power/merge';
const SHRINK = 0.75;

export default defineNode({
  type: 'merge-particles',
  label: 'Merge Particles',
  keywords: 'bubbles foam sizes cluster',
  help: 'Makes particles of mixed sizes, for power weights: those within each of many random balls become one. Volume, mass and momentum are kept, and other attributes are those of one member.',
  inputs: {
    particles: socket(ParticlesWire, 'Of one material.', { needs: ['velocity', 'mass', 'volume'] }),
    domain: socket(DomainWire, 'Where the balls lie.'),
  },
  params: {
    radius: structural.number(0.8, 'Of the largest balls, in cells.', { min: 0.25, max: 8 }),
    sizes: structural.int(3, 'Rounds of merging, each with balls of three quarters the radius.', { min: 0, max: 8 }),
    seed: siteParams.seed,
  },
  outputs: { particles: socket(ParticlesWire, 'Fewer, and of mixed sizes.') },
  build(recorder, { particles, domain, radius, sizes, seed }) {
    checkDim(particles, domain);
    let result = particles;
    // Smaller balls than a quarter of a cell hold one particle at most.
    for (let level = 0; level < sizes && radius * SHRINK ** level >= 0.25; level++)
      result = merged(recorder, result, domain, radius * SHRINK ** level, seed.value, level);
    return { particles: result };
  },
});

function merged(
  recorder: Recorder,
  particles: Particles,
  { dim, dx, cells, origin }: Domain,
  radius: number,
  seed: Data,
  level: number,
): Particles {
  const { position, velocity, mass, volume } = particles.attributes;
  const shape = cells.shape.slice(0, dim).map((count) => Math.ceil(count / (2 * radius)) + 1);
  const cubes = shape.reduce((a, b) => a * b);
  const { key } = recorder.kernel({
    module,
    entry: 'find_ball',
    over: particles,
    args: {
      position: own(position),
      volume: own(volume),
      origin: floats(...origin.slice(0, dim)),
      radius: radius * dx,
      shape: int(...shape),
      cubes: uint(cubes),
      level: uint(level),
      seed,
    },
    write: { key: 'u32' },
  });
  const keys = rows(cubes + particles.rows.capacity, dim);
  const columns = { positions: position, velocities: velocity, masses: mass, volumes: volume };
  const { keep, ...sums } = recorder.kernel({
    module,
    entry: 'merge',
    over: particles,
    args: { ...groupRows(recorder, particles, key, keys), ...columns, key: own(key) },
    write: { keep: 'u32', position: vectorType(dim), velocity: vectorType(dim), mass: 'f32', volume: 'f32' },
  });
  return dismiss(recorder, withAttributes(particles, sums), keep);
}
