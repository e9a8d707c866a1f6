import { dot, minus, type Rows, readMesh, volumeOf } from '../fem-and-rigid-solids/solids.ts';
import { type Check, largest, sum, within } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { scheme } from './schemes.ts';

const STEPS = 'Steps taken';

/** How far a point lies within a convex outline. */
function depthIn(position: Rows, segments: Rows, point: number[]): number {
  const depths = segments.map(([a, b]) => {
    const [x, y] = minus(position[b], position[a]);
    return dot([-y, x], minus(point, position[a])) / Math.hypot(x, y);
  });
  return Math.max(0, Math.min(...depths));
}

export default {
  title: 'Stable when light, stiff and undamped',
  about: `The elastic disc rises for 15 steps through particles. It must rise in every step, by backward Euler's 0.078 m within 20%, keep its area within 2%, and hold no particle deeper than half a cell.
Weak coupling must blow up, and stop with that message.`,
  graph: 'disc-in-particles',
  cases: [
    { name: 'Cut cells', slow: true },
    { name: 'Weak coupling', edit: scheme('weak-coupling'), mustFail: [STEPS], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const look = async () => {
      const { position, velocity, cells, faces } = await readMesh(simulation);
      const areas = cells.map((cell) => volumeOf(position, cell));
      const moment = sum(cells.map((cell, k) => (areas[k] * sum(cell.map((corner) => position[corner][1]))) / 3));
      return {
        area: sum(areas),
        height: moment / sum(areas),
        speed: largest(velocity.map((v) => Math.hypot(...v))),
        depth: largest(
          (await readParticles(simulation)).map((particle) => depthIn(position, faces, particle.position)),
        ),
      };
    };
    const states = [await look()];
    try {
      while (simulation.frame < 15) {
        await simulation.advance();
        states.push(await look());
      }
    } catch (error) {
      if (!String(error).includes('weak coupling has blown up')) throw error;
    }
    const rises = states.slice(1).map(({ height }, k) => height - states[k].height);
    return {
      figures: {
        'Least rise in a step': { value: Math.min(...rises), min: 1e-6, unit: 'm' },
        'Whole rise': within(sum(rises), 0.078, 0.0156, 'm'),
        'Largest change of area': { value: largest(states.map(({ area }) => area / states[0].area - 1)), max: 0.02 },
        'Deepest particle': { value: 64 * largest(states.map(({ depth }) => depth)), max: 0.5, unit: 'cells' },
        [STEPS]: { value: simulation.frame, min: 15 },
        'Fastest vertex': { value: largest(states.map(({ speed }) => speed)), max: 10, unit: 'm/s' },
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
