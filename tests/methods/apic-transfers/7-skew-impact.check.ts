import type { GraphEditor } from '../../../src/graph/edits.ts';
import { type Check, largest, mean, within } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { onBothPaths } from './cases.ts';

const [DRIFT, MOMENTUM] = ['Drift of L', 'Momentum'];
/** 52 particles of 1.25 kg at 0.75 m/s. */
const ONE_DISC = 48.75;
const midpoint = { integrator: 'midpoint', dt: 0.25 };
const baseline = { mustFail: [DRIFT], mustHold: [MOMENTUM] };

const holdGridStill = (editor: GraphEditor) => editor.inside('mpm').disconnect('g2p.motion');

export default {
  title: 'Skew impact',
  about: `Section 6.3 of the same paper, moved clear of the walls: two neo-Hookean discs of radius 2 m meet off centre at ±0.75 m/s, and are followed for 15 s.
Symplectic Euler takes steps of 0.025 s, and the implicit rules of 0.25 s. The drift is the largest change in the angular momentum L, as a share of it, and the momentum is the largest total, as a share of one disc's.
The deflection, which is the last y velocity of one disc, shows that they did collide.`,
  graph: 'skew-impact',
  cases: [
    ...onBothPaths({ name: 'APIC, symplectic Euler' }),
    { name: 'APIC, symplectic Euler, cubic', set: { spline: 'cubic' }, slow: true },
    { name: 'RPIC, symplectic Euler', set: { transfer: 'rpic' }, slow: true },
    ...onBothPaths({ name: 'APIC, midpoint', set: midpoint, slow: true }),
    { name: 'FLIP, symplectic Euler', set: { transfer: 'flip' }, ...baseline },
    { name: 'PIC, symplectic Euler', set: { transfer: 'pic' }, ...baseline, slow: true },
    { name: 'APIC, backward Euler', set: { ...midpoint, integrator: 'implicit' }, mustFail: [DRIFT], slow: true },
    { name: 'APIC, midpoint without equation 38', set: midpoint, edit: holdGridStill, mustFail: [DRIFT], slow: true },
  ],
  async measure(start, { integrator }) {
    const simulation = await start();
    const history = [await simulation.probes()];
    while (simulation.frame < simulation.frames) {
      await simulation.advance();
      history.push(await simulation.probes());
    }
    const first = history[0].angularMomentum;
    const particles = await readParticles(simulation);
    const lower = particles.slice(0, particles.length / 2);
    return {
      figures: {
        'First L': within(first, 97.5, 0.01, 'kg m²/s'),
        [DRIFT]: {
          value: largest(history.map(({ angularMomentum }) => angularMomentum / first - 1)),
          max: integrator ? 1e-3 : 1e-4,
        },
        [MOMENTUM]: { value: largest(history.map(({ momentum }) => momentum)) / ONE_DISC, max: 1e-4 },
        Deflection: { value: -mean(lower.map(({ velocity }) => velocity[1])), unit: 'm/s', min: 0.05 },
      },
    };
  },
} satisfies Check;
