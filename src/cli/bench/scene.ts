import { presets } from '../../../graphs/presets.ts';
import { library } from '../../../nodes/index.ts';
import { Simulation } from '../../eval/simulation.ts';
import { editGraph, type GraphEditor } from '../../graph/edits.ts';
import type { Graph } from '../../graph/schema.ts';
import { atomicP2g } from './atomic-p2g.ts';
import { timeFrames } from './profile.ts';

const benchLibrary = { ...library, nodes: new Map([...library.nodes, [atomicP2g.type, atomicP2g]]) };
/** At 0.15 s the ball is half under, and the crown has reached the post. */
const SPLASH = { fps: 40, frames: 6, courant: 3 };

export function edited(graph: Graph, change: (editor: GraphEditor) => void): Graph {
  return editGraph(graph, benchLibrary, change).graph;
}

/** The `splash` preset on a grid of `cells`, hurried to mid-splash in long steps and then set back to its defaults. */
export async function midSplash(
  device: GPUDevice,
  cells: readonly number[],
  watch: readonly string[] = [],
): Promise<Simulation> {
  const resolution = Math.max(...cells);
  const graph = edited(presets.get('splash') as Graph, (editor) => {
    editor.set('resolution', resolution);
    editor.set(
      'tank',
      cells.map((count) => count / resolution),
    );
    editor.set('fps', SPLASH.fps);
  });
  const hurried = edited(graph, (editor) => editor.set('liquid.courant', SPLASH.courant));
  const simulation = await Simulation.create(device, benchLibrary, hurried, { watch });
  await timeFrames(simulation, SPLASH.frames);
  await simulation.update(graph);
  return simulation;
}

/** The median seconds to compute each wire from the state, timed in turns after a warm-up. */
export async function timeWires(simulation: Simulation, paths: readonly string[], rounds: number): Promise<number[]> {
  const times = paths.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, path] of paths.entries()) {
      const start = performance.now();
      await simulation.read(path);
      if (round > 0) times[index].push((performance.now() - start) / 1000);
    }
  }
  return times.map((series) => series.sort((a, b) => a - b)[series.length >> 1]);
}
