import type { Simulation } from '../../../src/eval/simulation.ts';
import { type Brush, stir } from '../../../src/lab/experiment/stir.ts';
import { canStir } from '../../../src/lab/experiment/stirrable.ts';
import type { Run } from '../../engine/worker/run.ts';
import { Lens } from '../lens.ts';
import type { Pixel, Stroke } from '../protocol.ts';

/** However fast the pointer goes, material crosses at most this share of the box in a frame. Substeps would multiply. */
const FARTHEST = 0.1;
const MOST_STROKES = 6;

/** Joins strokes that follow on from each other, until few are left. */
function simplified(strokes: readonly Stroke[]): Stroke[] {
  const group = Math.ceil(strokes.length / MOST_STROKES);
  const joined: Stroke[] = [];
  for (const [index, stroke] of strokes.entries()) {
    const last = joined.at(-1);
    if (last && index % group && `${last.to}` === `${stroke.from}`)
      joined[joined.length - 1] = { ...last, to: stroke.to };
    else joined.push(stroke);
  }
  return joined.filter((stroke) => lengthOf(stroke) > 0);
}

const lengthOf = ({ from, to }: Stroke): number => Math.hypot(to[0] - from[0], to[1] - from[1]);

/** Stirs the state along the pointer's path, and has the run remember it. */
export async function stirAlong(
  path: readonly Stroke[],
  simulation: Simulation,
  device: GPUDevice,
  run: Run | undefined,
): Promise<void> {
  const strokes = simplified(path);
  const travelled = strokes.reduce((sum, stroke) => sum + lengthOf(stroke), 0);
  if (travelled === 0 || !canStir(simulation)) return;
  const brushes = strokes.map((stroke) => brushOf(stroke, travelled));
  await stir(simulation, device, brushes);
  if (run?.simulation !== simulation) return;
  run.script?.end();
  run.mark({ stir: brushes });
}

function brushOf(stroke: Stroke, travelled: number): Brush {
  const { stage, size, radius } = stroke;
  const lens = new Lens(stage, size);
  const [start, end] = [stroke.from, stroke.to].map(([x, y]): Pixel => [x - size[0] / 2, size[1] / 2 - y]);
  const pull = [0, 1].map((side) => ((end[side] - start[side]) * travelled) / lengthOf(stroke));
  const widths = [lens.pixelWidth(0), lens.pixelWidth(1) - lens.pixelWidth(0)];
  const { eye, right, up, forward, reach } = lens;
  return { dim: stage.dim, eye, right, up, forward, widths, radius, start, end, pull, farthest: FARTHEST * reach };
}
