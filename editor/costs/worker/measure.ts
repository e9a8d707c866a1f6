import type { Simulation } from '../../../src/eval/simulation.ts';
import type { Gpu } from '../../../src/gpu/device.ts';
import type { Cost } from '../../engine/state.ts';

export interface Costs {
  /** The frame that was timed. */
  readonly frame: number;
  readonly byClock: boolean;
  /** By path, what is charged to each node itself. */
  readonly own: Readonly<Record<string, Cost>>;
  /** The same, with each group holding all that is inside it. */
  readonly whole: Readonly<Record<string, Cost>>;
  readonly total: Cost;
}

const NOTHING: Cost = { seconds: 0, bytes: 0 };

export async function measureCosts(simulation: Simulation, { device }: Gpu): Promise<Costs> {
  const { timings, bytes } = await simulation.measure();
  const [own, whole] = [new Map<string, Cost>(), new Map<string, Cost>()];
  const add = (costs: Map<string, Cost>, path: string, more: Cost): void => {
    const before = costs.get(path) ?? NOTHING;
    costs.set(path, { seconds: before.seconds + more.seconds, bytes: before.bytes + more.bytes });
  };
  for (const { node, seconds } of timings) {
    const fused = node.split(' + ');
    for (const path of fused) add(own, path, { seconds: seconds / fused.length, bytes: 0 });
  }
  for (const [path, size] of bytes) add(own, path, { seconds: 0, bytes: size });
  for (const [path, cost] of own) {
    const ids = path.split('/');
    for (let depth = 0; depth <= ids.length; depth++) add(whole, ids.slice(0, depth).join('/'), cost);
  }
  const total = whole.get('') ?? NOTHING;
  whole.delete('');
  return {
    frame: simulation.frame + 1,
    byClock: device.features.has('timestamp-query'),
    own: Object.fromEntries(own),
    whole: Object.fromEntries(whole),
    total,
  };
}
