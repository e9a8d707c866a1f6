import type { GraphEditor } from '../../../src/graph/edits.ts';
import { node } from '../../support/graphs.ts';
import type { Case, Check } from '../harness/check.ts';
import { readMatrices, readParticles } from '../harness/read.ts';
import { onNodes, SPLINES } from './cases.ts';
import { errorOnGrid, FILLED_BOX, lookUp, readGrid, relativeError } from './fields.ts';
import { gradientAt, particlesToGrid, stressForce } from './reference.ts';

const DT = 0.01;
const [GRADIENT, FORCE, MOMENTUM] = ['Velocity gradient', 'Force', 'Momentum after the force'];

/** Strains the particles by the grid's velocity, and pushes the grid with the stress. */
function addForces(editor: GraphEditor): void {
  const [weights, material, velocity, dt] = ['weights.weights', 'rubber.material', 'p2g.velocity', 'step.number'];
  editor.add('rubber', node('neo-hookean'));
  editor.add('step', node('math', { a: DT, unit: 's' }));
  editor.add('deform', node('update-deformation', { particles: 'sim.particles', material, weights, velocity, dt }));
  editor.add('stress', node('stress', { particles: 'deform.particles', material }));
  editor.add('force', node('stress-force', { particles: 'stress.particles', weights }));
  editor.add(
    'push',
    node('add-force', { acceleration: [0, 0, 0], velocity, dt, force: 'force.force', mass: 'p2g.mass' }),
  );
}

const cases: Case[] = [
  ...['exact', 'mls'].flatMap((gradient) =>
    onNodes(
      SPLINES.map((spline) => ({ transfer: 'apic', spline })),
      ({ dim, spline }) => ({
        name: gradient === 'mls' ? 'MLS' : gradient,
        set: { gradient },
        slow: spline !== 'quadratic' || dim === 3,
      }),
    ),
  ),
  { name: '2D nodes, fusion off', options: { fuse: false }, slow: true },
  {
    name: '2D nodes, MLS in place of exact',
    set: { 'weights.gradient': 'mls' },
    mustFail: [GRADIENT, FORCE, MOMENTUM],
  },
];

export default {
  title: 'Stress Force and the velocity gradient against a reference',
  about: `The same box of random particles is strained for ${DT} s by the velocity that P2G gives the nodes. The gradient that Update Deformation takes, and the force of the resulting stress,
are compared with independent ones in doubles, for the spline's own gradient and for the moving least squares (MLS) form. So is the nodes' momentum after Add Force, which the engine sums in one pass with P2G.`,
  graph: 'random-round-trip',
  set: { ...FILLED_BOX, grid: 'nodes' },
  cases: cases.map((item) => ({ ...item, edit: addForces })),
  async measure(start, set) {
    const simulation = await start({ watch: ['push.velocity'] });
    const particles = await readParticles(simulation);
    const strains = await readMatrices(simulation, 'deform.particles', 'deformation');
    const stresses = await readMatrices(simulation, 'stress.particles', 'stress');
    const { grid, samples: velocities } = await readGrid(simulation, 'p2g.velocity', set);
    const forces = (await readGrid(simulation, 'force.force', set)).samples;
    const pushed = (await readGrid(simulation, 'push.velocity', set)).samples;

    const isLeastSquares = set.gradient === 'mls';
    const field = lookUp(velocities);
    const gradients = particles.map(({ position }) => gradientAt(grid, field, position, isLeastSquares));
    const volume = (grid.domain.dx / 2) ** grid.domain.dim;
    const stressed = particles.map(({ position }, p) => ({ position, volume, stress: stresses[p] }));
    const force = stressForce(grid, stressed, isLeastSquares);
    const { mass, velocity } = particlesToGrid(grid, particles, true);
    const momenta = pushed.map((list, a) => list.map((at) => ({ ...at, value: mass(a, at.site) * at.value })));
    return {
      figures: {
        [GRADIENT]: relativeError(
          strains.flat(2).map((strain) => strain / DT),
          gradients.flat(2),
        ),
        [FORCE]: errorOnGrid(forces, force),
        [MOMENTUM]: errorOnGrid(momenta, (a, site) => mass(a, site) * velocity(a, site) + DT * force(a, site)),
      },
    };
  },
} satisfies Check;
