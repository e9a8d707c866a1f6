import { read } from '../../nodes/harness.ts';
import { type Check, sum, within } from '../harness/check.ts';

const SPIN = 'Change of angular momentum';
const unbridled = (editor) => editor.inside('damp').connect('loop.particles', 'p2g.particles');
const PIC = { 'damp/p2g.transfer': 'pic' };

/** About the disc's centre, with the affine part of the quadratic spline. */
async function angularMomentum(simulation) {
  const each = ({ position: [x, y], velocity, affine, mass }) => {
    const curl = affine[1] - affine[velocity.length];
    return mass * ((x - 0.5) * velocity[1] - (y - 0.5) * velocity[0] + curl / (4 * 32 ** 2));
  };
  return sum((await read(simulation, 'end.particles')).map(each));
}

export default {
  title: 'RPIC damping',
  about: `100 round trips on a grid of 32 cells. A sine of shear must fall to exp(−100 (2π dx)² / 8), as under a viscosity of dx² / (8 Δt), and a spinning disc must keep its angular momentum.
APIC hardly damps the wave. PIC damps it twice as fast, and stops the disc.`,
  graph: 'damped-wave',
  cases: [
    { name: 'Wave' },
    { name: 'Disc', set: { motion: 'spin' }, slow: true },
    { name: 'Wave, 3D', set: { dim: 3 }, slow: true },
    { name: 'Ball, 3D', set: { motion: 'spin', dim: 3 }, slow: true },
    { name: 'Wave, APIC', edit: unbridled, mustFail: ['Amplitude'], slow: true },
    { name: 'Wave, PIC', set: PIC, mustFail: ['Amplitude'], slow: true },
    { name: 'Disc, PIC', set: { motion: 'spin', ...PIC }, mustFail: [SPIN], slow: true },
  ],
  async measure(start, { motion }) {
    const simulation = await start();
    const first = motion && (await angularMomentum(simulation));
    await simulation.advance();
    if (motion) return { figures: { [SPIN]: within((await angularMomentum(simulation)) / first - 1, 0, 1e-4) } };
    const { amplitude } = await simulation.probes();
    return { figures: { Amplitude: within(amplitude, Math.exp((-100 * (Math.PI / 16) ** 2) / 8), 0.01) } };
  },
} satisfies Check;
