import { type Check, mean, within } from '../harness/check.ts';
import { follow } from '../harness/scene.ts';
import { PAPER, withoutInterface } from './edits.ts';

const [RADIUS, DEPTH] = [0.15, 0.5];
const OFF = 'Mean height above the draught of Archimedes';
const [SUNK, RISEN] = ['Lowest height of the centre', 'Greatest height of the centre'];
const COARSE = { dim: 3, resolution: 32, tank: [0.625, 1, 0.625], 'domain.origin': [0.1875, 0, 0.1875] };

const at = (height: number) => ({ ballAt: [0.5, height, 0.5] });
const afloat = (density: number, draught: number) => ({ density, ...at(DEPTH + RADIUS - draught) });

export default {
  title: 'Buoyancy',
  about: `A soft disc of radius 0.15 m, with E = 1e5 Pa and ν = 0.4, spends a second in a pool 0.5 m deep: at 64², and as a ball in cells of 1/32 m. Set at the draught of Archimedes, its mean height must stay within a cell.
Within 0.8 s a dense one must sink, and a light one that starts under water must rise to the surface and stay in the tank. The solves are counted from the dispatches of one frame. The cases with no Overlap Impulse take the paper's step. The baseline lacks the interface's rows.`,
  graph: 'iq-mpm/ball',
  cases: [
    { name: 'Density 500', set: afloat(500, 0.15), slow: true },
    { name: 'Density 200', set: afloat(200, 0.076), slow: true },
    { name: 'Density 1200', set: { density: 1200, ...at(0.35) }, slow: true },
    { name: 'Density 200, from below', set: { density: 200, ...at(0.25) }, slow: true },
    { name: 'Density 500, no Overlap Impulse', set: { ...PAPER, ...afloat(500, 0.15) }, slow: true },
    { name: 'Density 200, no Overlap Impulse', set: { ...PAPER, ...afloat(200, 0.076) }, slow: true },
    { name: 'Density 1200, no Overlap Impulse', set: { ...PAPER, density: 1200, ...at(0.35) }, slow: true },
    { name: 'Density 200, from below, no Overlap Impulse', set: { ...PAPER, density: 200, ...at(0.25) }, slow: true },
    { name: '3D, density 500', set: { ...COARSE, ...afloat(500, 0.15) }, slow: true },
    { name: '3D, density 200', set: { ...COARSE, ...afloat(200, 0.0861) }, slow: true },
    { name: '3D, density 1200', set: { ...COARSE, density: 1200, ...at(0.35) }, slow: true },
    { name: '3D, density 200, from below', set: { ...COARSE, density: 200, ...at(0.25) }, slow: true },
    { name: 'Density 500, no interface', set: afloat(500, 0.15), edit: withoutInterface, mustFail: [OFF], slow: true },
  ],
  async measure(start, set) {
    const simulation = await start();
    const [, first] = set.ballAt as number[];
    const heights = (await follow(simulation, 'height', first >= DEPTH ? 49 : 39)).map(([, height]) => height);
    const before = simulation.steps;
    simulation.profile = new Map();
    await simulation.advance();
    const applied = [...simulation.profile.values()].filter(({ label }) => label.includes('iq/mirror:unfold'));
    const solves = applied.reduce((total, { dispatches }) => total + dispatches, 0) / (simulation.steps - before);
    const cells = (set.resolution as number) ?? 64;
    const motion =
      first >= DEPTH
        ? { [OFF]: within((mean(heights) - first) * cells, 0, 1, 'cells') }
        : set.density === 1200
          ? { [SUNK]: { value: Math.min(...heights), unit: 'm', max: RADIUS + 0.04 } }
          : { [RISEN]: { value: Math.max(...heights), unit: 'm', min: DEPTH, max: 1 - RADIUS } };
    return { figures: { ...motion, 'Coupled solves in a step': within(solves, 1, 0) } };
  },
} satisfies Check;
