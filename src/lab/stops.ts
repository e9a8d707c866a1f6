import type { Simulation } from '../eval/simulation.ts';
import { wiresIn } from '../eval/trace/builds.ts';
import { Step } from './step.ts';

/** A node to pause at, with the wire that shows what it has done. */
export interface Stop {
  readonly node: string;
  readonly label: string;
  readonly wire: string;
  /** It is in a loop, and shows the first pass. */
  readonly isLooped: boolean;
}

/** The nodes that work in each substep, each after those that it reads. One that is used several times is listed once. */
export function stopsOf({ trace }: Simulation): Stop[] {
  const step = new Step(trace.recorder, { zone: trace.simulation, builds: trace.builds });
  const stops = step.builds.flatMap((build): [string, Stop][] => {
    const { path: node, definition, outputs, pass } = build;
    const [[socket] = []] = wiresIn(outputs);
    const label = definition?.label ?? (pass ? 'Repeat End' : 'Switch');
    const isLooped = step.loopsAround(outputs).length > 0;
    return socket && step.varies(build) ? [[node, { node, label, wire: `${node}.${socket}`, isLooped }]] : [];
  });
  return [...new Map(stops).values()];
}
