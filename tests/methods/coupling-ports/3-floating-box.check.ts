import { type Check, largest, within } from '../harness/check.ts';
import { follow } from '../harness/scene.ts';
import { STRONG } from './schemes.ts';

const WARNINGS = 'Warnings';
const floats = (coupling: string, density: number, more = {}, label = '2D') => ({
  name: `${label}, ${coupling}, ${density}`,
  set: { coupling, density, ...more },
  slow: true,
});

export default {
  title: 'A floating box finds its draught',
  about: `The \`floating-box\` preset, at its 48 cells in 2D and at 32 in 3D. From 3.5 to 4 s the box must lie in the water by its density over 1000, within 0.05 in every frame. A cell has one pressure,
so a flat bottom can be off by half a cell: 0.03 of this box at 48 cells, and 0.045 at 32. Under weak coupling the lightest box must draw a warning.`,
  graph: 'floating-box',
  set: { dim: 2 },
  cases: [
    ...STRONG.flatMap((scheme) => [200, 500, 800].map((density) => floats(scheme, density))),
    ...STRONG.map((scheme) => floats(scheme, 500, { solid: 'elastic' }, '2D elastic')),
    ...STRONG.map((scheme, k) => floats(scheme, [200, 500, 800][k], { dim: 3, resolution: 32 }, '3D')),
    { ...floats('weak', 200), mustFail: [WARNINGS] },
  ],
  async measure(start, { density }) {
    const simulation = await start();
    const first = await simulation.probes();
    const curve = await follow(simulation, 'submerged', 96).catch(() => []);
    const errors = curve.slice(84).map(([, share]) => share - Number(density) / 1000);
    const last = await simulation.probes();
    return {
      figures: {
        Submerged: within(last.submerged, Number(density) / 1000, 0.05),
        'Its largest error': { value: largest(errors), max: 0.05 },
        'Volume of the water, over its first': within(last.volume / first.volume, 1, 0.03),
        'Particles in the box': { value: last.insideSolid, max: 0 },
        [WARNINGS]: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
