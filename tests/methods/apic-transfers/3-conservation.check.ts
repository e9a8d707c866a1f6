import type { GraphEditor } from '../../../src/graph/edits.ts';
import { type Case, type Check, sum } from '../harness/check.ts';
import { readParticles, readSmall } from '../harness/read.ts';
import { everySpline, mainVariants, onNodes } from './cases.ts';
import { readGrid } from './fields.ts';
import { momentaOf } from './reference.ts';

const [LINEAR, ANGULAR] = ['Change in momentum', 'Change in angular momentum'];
const distance = (a: number[], b: number[]) => Math.hypot(...a.map((x, axis) => x - b[axis]));

function gatherLinearly(editor: GraphEditor): void {
  editor.add('other', { type: 'spline-weights', params: { spline: 'linear' }, inputs: { domain: 'domain.domain' } });
  editor.connect('other.weights', 'g2p.weights');
}

export default {
  title: 'Conservation of momentum',
  about: `A ball of particles with random masses, velocities and C makes one round trip, clear of the walls. On nodes, whose grid reaches beyond the walls, the particles fill the box. Both momenta are summed in doubles, the angular one with the part that C carries.
Changes are relative to Σ m|v| and Σ m|x||v|, and the bound allows for rounding in 32-bit floats. Momentum Probe must agree with these sums;
it leaves out the affine part of the linear spline, so it is not compared there. PIC loses angular momentum, and different splines for P2G and G2P lose both.
Pure FLIP changes nothing in a round trip with no force, so it is left to the spinning disc and the skew impact.`,
  graph: 'random-round-trip',
  cases: [
    ...everySpline,
    ...[2, 3].flatMap((dim): Case[] => [
      { name: `${dim}D, RPIC`, set: { dim, transfer: 'rpic' } },
      { name: `${dim}D, PIC`, set: { dim, transfer: 'pic' }, mustFail: [ANGULAR] },
      { name: `${dim}D, quadratic P2G, linear G2P`, set: { dim }, edit: gatherLinearly, mustFail: [LINEAR, ANGULAR] },
    ]),
    ...onNodes(
      mainVariants.filter(({ transfer }) => transfer !== 'flip'),
      ({ dim, transfer, spline }) => ({
        set: { radius: 10, resolution: dim === 3 ? 8 : 16 },
        ...(transfer === 'pic' && { mustFail: [ANGULAR], mustHold: [LINEAR] }),
        slow: dim === 3 || spline !== 'quadratic',
      }),
    ),
  ],
  async measure(start, set) {
    const simulation = await start({ watch: ['totals.momentum', 'totals.angularMomentum'] });
    const { grid } = await readGrid(simulation, 'p2g.velocity', set);
    const particles = await readParticles(simulation);
    await simulation.advance();
    const [before, after] = [particles, await readParticles(simulation)].map((state) => momentaOf(grid, state));
    const linearScale = sum(particles.map((p) => p.mass * Math.hypot(...p.velocity)));
    const angularScale = sum(particles.map((p) => p.mass * Math.hypot(...p.position) * Math.hypot(...p.velocity)));
    const probeError = Math.max(
      distance(after.linear, await readSmall(simulation, 'totals.momentum')) / linearScale,
      distance(after.angular, await readSmall(simulation, 'totals.angularMomentum')) / angularScale,
    );
    return {
      figures: {
        [LINEAR]: { value: distance(after.linear, before.linear) / linearScale, max: 1e-6 },
        [ANGULAR]: { value: distance(after.angular, before.angular) / angularScale, max: 1e-6 },
        ...(grid.degree > 1 && { 'Error of Momentum Probe': { value: probeError, max: 1e-6 } }),
      },
    };
  },
} satisfies Check;
