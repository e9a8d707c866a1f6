import { type Check, sum } from '../harness/check.ts';
import { distance, readVertices } from './meshes.ts';

const DRIFT = 'Drift of angular momentum';

export default {
  title: 'Contact from the grid',
  about: `Two such squares meet off centre at 0.5 m/s each, for 450 steps of 1 ms. No collision is detected, yet their vertices stay over half a cell apart,
the left one turns back, and APIC keeps the angular momentum. In 3D they are cubes. The mesh is finer than the grid, so \`meshCourant\` is raised to allow these steps.`,
  graph: 'meshed-squares',
  set: { pair: true },
  cases: [
    { name: 'APIC', slow: true },
    { name: 'APIC, 3D', set: { dim: 3 }, slow: true },
    { name: 'FLIP', set: { transfer: 'flip' }, mustFail: [DRIFT], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const first = (await simulation.probes()).angularMomentum;
    let [gap, drift, left] = [Infinity, 0, []];
    while (simulation.frame < 45) {
      await simulation.advance();
      const vertices = await readVertices(simulation);
      left = vertices.filter(({ body }) => body === 0);
      const facing = vertices.filter(({ body, rest }) => body === 1 && rest[0] < 0.65);
      for (const a of left) for (const b of facing) gap = Math.min(gap, distance(a.position, b.position));
      drift = Math.max(drift, Math.abs((await simulation.probes()).angularMomentum / first - 1));
    }
    const speed = sum(left.map(({ mass, velocity }) => mass * velocity[0])) / sum(left.map(({ mass }) => mass));
    return {
      figures: {
        'Least gap': { value: 32 * gap, min: 0.5, unit: 'cells' },
        'Left square, x velocity': { value: speed, max: 0, unit: 'm/s' },
        [DRIFT]: { value: drift, max: 1e-3 },
      },
    };
  },
} satisfies Check;
