import type { Simulation } from '../eval/simulation.ts';
import { Step, wiresOf } from './step.ts';

/** A node to pause at, with the wire that shows what it has done. */
export interface Stop {
  readonly node: string;
  readonly label: string;
  readonly wire: string;
  /** It is in a loop, and shows the first pass. */
  readonly isLooped: boolean;
}

const OBSERVER = 'stops';

/** The nodes that work in each substep, each after those that it reads. One that is used several times is listed once. */
export async function stopsOf(simulation: Simulation): Promise<Stop[]> {
  await simulation.observe(OBSERVER, (recorder, _, survey) => {
    const step = new Step(recorder, survey);
    const stops = step.builds.flatMap((build): [string, Stop][] => {
      const { path: node, definition, outputs, pass } = build;
      const [[socket] = []] = wiresOf(outputs);
      const label = definition?.label ?? (pass ? 'Repeat End' : 'Switch');
      const isLooped = step.loopsAround(outputs).length > 0;
      return socket && step.varies(build) ? [[node, { node, label, wire: `${node}.${socket}`, isLooped }]] : [];
    });
    return [...new Map(stops).values()];
  });
  const stops = simulation.observed<Stop[]>(OBSERVER);
  await simulation.observe(OBSERVER, undefined);
  return stops;
}
