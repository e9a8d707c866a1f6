import { frameWriter, parseFormats } from './exports.ts';
import { clearProgress, printJson, rounded, showProgress, table } from './print.ts';
import { countParticles, startSimulation } from './start.ts';

export interface RunOptions {
  readonly frames?: number;
  readonly set?: readonly string[];
  readonly out?: string;
  readonly export?: string;
  readonly json?: boolean;
}

export async function run(name: string, options: RunOptions): Promise<void> {
  const formats =
    options.export === undefined ? (options.out === undefined ? [] : ['png']) : parseFormats(options.export);
  const { gpu, simulation } = await startSimulation(name, options.set);
  const { frames = simulation.frames, out = 'out' } = options;
  const write = await frameWriter(simulation, gpu.device, formats, out, frames);
  const time: number[] = [];
  const probes = new Map<string, number[]>(simulation.published('probe').map((probe) => [probe.name, []]));
  let warned = 0;
  const warn = (): void => {
    const fresh = simulation.warnings.slice(warned);
    if (fresh.length) clearProgress();
    for (const warning of fresh) console.error(`Warning: ${warning}`);
    warned += fresh.length;
  };
  const record = async (): Promise<void> => {
    time.push(simulation.time);
    for (const [probe, value] of Object.entries(await simulation.probes())) probes.get(probe)?.push(value);
    await write();
    warn();
  };

  let seconds = 0;
  const began = performance.now();
  try {
    await record();
    while (simulation.frame < frames) {
      const start = performance.now();
      await simulation.advance();
      seconds += (performance.now() - start) / 1000;
      await record();
      showProgress(simulation.frame, frames, (performance.now() - began) / 1000);
    }
  } finally {
    clearProgress();
    warn();
  }

  const { steps, warnings } = simulation;
  const particles = await countParticles(simulation);
  if (options.json) {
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
  console.log(
    `${frames} frames (${rounded(simulation.time)} s) in ${steps} substeps, with ${particles} particles, took ${rounded(seconds, 3)} s.`,
  );
  const rows = [...probes].map(([probe, values]) => [probe, rounded(values[0]), rounded(values[frames])]);
  if (rows.length) console.log(table([['probe', 'first', 'last'], ...rows], '  '));
  if (formats.length) console.log(`Wrote ${formats.join(' and ')} files for frames 0 to ${frames} in ${out}`);
}
