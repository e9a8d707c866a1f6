import { Code, own } from '../../src/data/code.ts';
import { type Data, type Lattice, SINGLE } from '../../src/data/data.ts';
import { Domain, DomainWire } from '../../src/data/domain.ts';
import { CellFieldWire, fieldOf } from '../../src/data/fields.ts';
import { type Particles, ParticlesWire } from '../../src/data/particles.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { numberAttributeIfAny } from '../particles/attributes.ts';
import { checkDim } from '../particles/bins.ts';
import { query } from '../shapes/shape.ts';
import { coverOf } from '../transfer/cover.ts';
import { POWER_PAPER, ScalingsWire, TILE, TransportKernelWire, tilesOf } from './transport.ts';

const module = 'power/kernel';
/** In transport cells. A kernel reaches 4.2 for the smallest particle, and has to hold its volume well within that. */
const GREATEST_LEAST_RADIUS = 2.6;

export default defineNode({
  type: 'transport-kernel',
  label: 'Transport Kernel',
  keywords: 'power optimal transport gaussian sinkhorn',
  help: "Sets up the transport of the particles' volumes into the cells of a fine grid: a Gaussian for each particle, as wide as its size needs, and the room in each cell.",
  equation: String.raw`K_{pj} = \exp(-\|x_p - x_j\|^2 / \varepsilon_p), \text{ on each axis up to } 3 \sqrt{\varepsilon_p}
    \varepsilon_p = 2 \Delta x^2 (R_p / R_\text{min})^2
    z_j = V_j \max(1 - \rho_j / \text{packed}, 0.01)`,
  citation: POWER_PAPER,
  inputs: {
    particles: socket(ParticlesWire, 'Their volume is as Update Volume left it.', { needs: ['volume'] }),
    domain: socket(DomainWire, 'The transport grid. The smallest particle should be about two of its cells wide.'),
    collider: optional(ColliderWire, 'Solids, which hold no volume.'),
  },
  params: {
    full: structural.boolean(false, 'The container has no air: volumes are scaled so that they fill it exactly.'),
    adaptive: structural.boolean(true, 'Off, all particles get the kernel of the smallest, which large ones overfill.'),
    packed: live.number(
      0.7,
      'Air keeps out of cells that particles fill to this share. Near 1, bodies swell and leave the walls.',
      { min: 0.4, max: 1 },
    ),
  },
  outputs: {
    kernel: socket(TransportKernelWire, 'For Sinkhorn Step and Power Weights.'),
    scalings: socket(ScalingsWire, 'To start from: those of the last step, where particles have them.'),
    capacity: socket(CellFieldWire, 'The share of each cell that is outside solids.', { unit: '1' }),
    air: socket(CellFieldWire, 'How strongly air competes for each cell.', { unit: '1' }),
  },
  build(recorder, { particles, domain, collider, full, adaptive, packed }) {
    domain.refusePeriodic();
    checkDim(particles, domain);
    const grid = full ? domain : beyondOpenSides(domain);
    const { capacity, around } = recorder.kernel({
      module,
      entry: 'measure_room',
      over: grid.cells,
      args: { grid: grid.code, solid: query(collider) },
      write: { capacity: 'f32', around: 'f32' },
    });
    const { volume, least } = volumesInCells(recorder, particles, grid);
    const sum = (values: Data, over?: Particles): Data => recorder.reduce('f32', 'sum', 'values', { values }, over);
    const rescale = full
      ? recorder.compute('f32', 'room / max(total, 1e-20)', { room: sum(capacity), total: sum(volume, particles) })
      : 1;
    const position = own(particles.attributes.position);
    const { shapes, normalised } = recorder.kernel({
      module,
      entry: 'shape',
      over: particles,
      args: { grid: grid.code, solid: query(collider), position, volume: own(volume), least, rescale, adaptive },
      write: { shapes: `array<f32, ${grid.dim + 3}>`, normalised: 'f32' },
    });
    const gaussians = new Code('power/gaussians', { grid: grid.code, shapes });
    const cover = coverOf(recorder, particles, gaussians, tilesOf(grid));
    const findAir = (air: Data | readonly ['f32', Lattice]): Data =>
      recorder.kernel({
        module: 'power/sinkhorn',
        entry: 'find_air',
        over: cover,
        args: {
          grid: grid.code,
          cover: cover.code,
          gaussians,
          capacity,
          of_particles: normalised,
          room_around: around,
          packed: packed.value,
        },
        scatter: { air },
      }).air;
    // The plan reads only the cells that particles reach, so the others are filled in just for the output.
    const air = full ? undefined : findAir(['f32', grid.cells]);
    const starts = { normalised, earlier: numberAttributeIfAny(particles, 'scaling') ?? 0 };
    const warm = 'select(normalised, clamp(earlier, 1e-12, 1e12), earlier > 0.0)';
    const scaling = recorder.compute('f32', warm, starts, particles);
    const none = recorder.zeros('f32', SINGLE);
    return {
      kernel: { kind: 'TransportKernel' as const, particles, grid, gaussians, cover, capacity, air },
      scalings: { kind: 'Scalings' as const, ofParticles: scaling, ofCells: capacity, error: none, goal: none },
      capacity: fieldOf('CellField', grid, capacity, '1'),
      air: fieldOf('CellField', grid, full ? recorder.zeros('f32', grid.cells) : findAir(capacity), '1'),
    };
  },
});

/** Where the cells end, centroids are pushed back. So they go on where particles are meant to leave. */
function beyondOpenSides(domain: Domain): Domain {
  if (domain.sides('open').length === 0) return domain;
  const { dim, cells, dx, origin, boundaries } = domain;
  const added = (side: number): number => (side < 2 * dim && boundaries[side] === 'open' ? TILE : 0);
  const shape = cells.shape.map((count, axis) => count + added(2 * axis) + added(2 * axis + 1));
  const [x, y, z] = origin.map((start, axis) => start - dx * added(2 * axis));
  return new Domain(dim, shape, dx, [x, y, z], boundaries);
}

function volumesInCells(
  recorder: Recorder,
  particles: Particles,
  { dim, dx }: Domain,
): Record<'volume' | 'least', Data> {
  const args = {
    rest: particles.attributes.volume,
    swelling: numberAttributeIfAny(particles, 'swelling') ?? 0,
    per_cell: dx ** -dim,
  };
  const volume = recorder.compute('f32', 'rest * per_cell * (1.0 + swelling)', args, particles);
  const least = recorder.reduce('f32', 'min', 'volume', { volume }, particles);
  const positive = checked(recorder, least, {
    when: 'least <= 0.0',
    args: { least },
    severity: 'error',
    message: () => 'a particle has no volume. Keep attribute "volume" above 0, and "swelling" above -1.',
  });
  const ball = (dim === 3 ? 4 / 3 : 1) * Math.PI;
  return {
    volume,
    least: checked(recorder, positive, {
      when: 'count > 0u && least > most',
      args: { least, count: particles.count, most: ball * GREATEST_LEAST_RADIUS ** dim },
      values: ['least'],
      severity: 'warning',
      message: ([cells]) =>
        `the smallest particle has a radius of ${((cells / ball) ** (1 / dim)).toPrecision(2)} transport cells, too much for its kernel. Coarsen the transport grid until that is 2 or less.`,
    }),
  };
}
