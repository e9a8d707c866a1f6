import { liveRows, particleQuadratic } from '../../../nodes/energy/particle-block.ts';
import { withTerm } from '../../../nodes/energy/terms.ts';
import viscosityPotential from '../../../nodes/sph/viscosity-potential.ts';
import { matrixType } from '../../../src/data/data.ts';
import { defineNode } from '../../../src/eval/node.ts';
import { type Check, sum } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { ADRIFT, ADRIFT_3D } from './liquid.ts';

const source = `fn main(i: u32) {
  var sum = package::lib::space::Vec();
  for (var slot = 0u; slot < args::near::count(i); slot++) { sum += args::u(i) - args::u(args::near::at(i, slot)); }
  args::set_force(0.3 * args::mu() / args::dt() * sum);
}`;

/** Pulls on the whole difference of two velocities, and not only on its part along the pair. */
const smoothing = defineNode({
  ...viscosityPotential,
  type: 'smoothing',
  build(recorder, { particles, neighbours, dt, energy, viscosity }) {
    const over = liveRows(particles);
    const args = { near: neighbours.code, mu: viscosity.value, dt: dt.value };
    const product = (u) =>
      recorder.kernel({ module: { source }, over, args: { ...args, u }, write: { force: u.type } }).force;
    const blocks = recorder.zeros(matrixType(particles.dim), over);
    return {
      energy: withTerm(
        energy,
        particleQuadratic(recorder, particles, { value: () => dt.value, gradient: product, product, blocks }),
      ),
    };
  },
});

export default {
  title: 'Viscosity spares rigid motion',
  about: `The lattice, of 1000 Pa s, moves at 1 m/s and spins at 2 rad/s for one step of 2 ms, solved to 1e-6. The spin is the angular momentum about the first centre of mass, with the first positions.
The baseline's viscosity pulls on whole differences of velocity.`,
  graph: 'sph/tank',
  set: { ...ADRIFT, viscosity: 1000, velocity: [1, 0, 0], spin: 2, 'sph.solverTolerance': 1e-6 },
  cases: [
    { name: '2D' },
    { name: '3D', set: ADRIFT_3D, slow: true },
    {
      name: 'Smoothing',
      nodes: [smoothing],
      edit: (editor) => editor.inside('sph').replace('viscosity', { type: 'smoothing' }),
      mustFail: ['Change of spin'],
      mustHold: ['Change of momentum'],
      slow: true,
    },
  ],
  async measure(start, { block, corner }) {
    const simulation = await start();
    const before = await readParticles(simulation);
    await simulation.advance();
    const after = await readParticles(simulation);
    const arm = (at, axis) => before[at].position[axis] - corner[axis] - block[axis] / 2;
    const change = (of) => Math.abs(sum(after.map(of)) / sum(before.map(of)) - 1);
    return {
      figures: {
        'Change of momentum': { value: change(({ velocity }) => velocity[0]), max: 1e-3 },
        'Change of spin': { value: change(({ velocity: [u, v] }, at) => arm(at, 0) * v - arm(at, 1) * u), max: 1e-3 },
      },
    };
  },
} satisfies Check;
