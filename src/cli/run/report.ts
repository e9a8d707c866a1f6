import { type History, lastFrameOf } from '../../export/history.ts';
import { printJson, rounded, table } from '../print.ts';
import { countParticles, type Started } from '../start.ts';

/** Prints the outcome of a run. */
export async function report(
  { gpu, simulation }: Started,
  history: History,
  seconds: number,
  json?: boolean,
  written?: { readonly folder: string; readonly export?: string },
): Promise<void> {
  const { steps, warnings } = simulation;
  const { time, probes, tracks } = history;
  const frames = lastFrameOf(history);
  const particles = await countParticles(simulation);
  if (json) {
    printJson({
      adapter: gpu.name,
      frames,
      steps,
      particles,
      seconds,
      time,
      probes: Object.fromEntries(probes),
      warnings,
    });
    return;
  }
  const took = seconds ? `, took ${rounded(seconds, 3)} s` : '';
  console.log(
    `${frames} frames (${rounded(simulation.time)} s) in ${steps} substeps, with ${particles} particles${took}.`,
  );
  const text = (value: number | null | undefined): string => (typeof value === 'number' ? rounded(value) : '');
  const rows = probes.map(([probe, values]) => [probe, text(values[0]), text(values.at(-1))]);
  if (rows.length) console.log(table([['probe', 'first', 'last'], ...rows], '  '));
  if (!written) return;
  console.log(`Wrote ${written.export} in ${written.folder}`);
  const sequences = tracks.map(({ files, first, last, sequence: { startFrame } }) => [
    files,
    `${startFrame + first} to ${startFrame + last}`,
  ]);
  if (sequences.length) console.log(table(sequences, '  '));
}
