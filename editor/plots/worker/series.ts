import { type Series, SeriesWire } from '../../../src/data/small.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import { orRefusal } from '../../engine/worker/answer.ts';

export interface SeriesValues {
  /** Such as `liquid/project/solve.history`. */
  readonly path: string;
  readonly values: readonly number[];
  readonly refusal?: string;
}

/** Every Series that the graph builds, as the next substep would give it. */
export async function readSeries(simulation: Simulation): Promise<SeriesValues[]> {
  const paths = new Map<unknown, string>();
  // A wire that is handed on has several paths, and the first is its source.
  for (const [path, wire] of simulation.wires)
    if (wire.kind === SeriesWire.kind && !paths.has(wire)) paths.set(wire, path);
  const read = async (path: string): Promise<{ values: number[] }> => {
    const reading = await simulation.read<Series>(path);
    const [plane] = await reading.download(reading.value.values, reading.single(reading.value.count)[0]);
    return { values: [...plane] };
  };
  const all: SeriesValues[] = [];
  for (const path of paths.values()) all.push({ path, values: [], ...(await orRefusal(read(path))) });
  return all;
}
