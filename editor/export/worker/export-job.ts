import { type Choice, exportChoices, exportPlanner } from '../../../nodes/exports.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import { Exporter } from '../../../src/export/exporter.ts';
import {
  emptyHistory,
  type History,
  indexFiles,
  manifestFile,
  probesFile,
  recordProbes,
  recordTrack,
} from '../../../src/export/history.ts';
import type { ExportSettings } from '../../../src/export/plan.ts';
import type { OutputFile } from '../../../src/io/export/items.ts';

export async function choicesOf(
  simulation: Simulation,
): Promise<{ choices: Choice[]; hasView: boolean; hasProbes: boolean }> {
  const has = (role: string): boolean => simulation.published(role).length > 0;
  await simulation.observe('export choices', exportChoices);
  try {
    const { value } = await simulation.readObserved<Choice[]>('export choices');
    return { choices: value, hasView: has('picture'), hasProbes: has('probe') };
  } finally {
    await simulation.observe('export choices', undefined);
  }
}

/** The frames of one export, which come in order. Its files are those that `sluice run` writes. */
export class ExportJob {
  private readonly history: History;

  private constructor(
    private readonly simulation: Simulation,
    private readonly exporter: Exporter,
    private readonly settings: ExportSettings,
  ) {
    this.history = emptyHistory(simulation.frame);
  }

  static async open(simulation: Simulation, device: GPUDevice, settings: ExportSettings): Promise<ExportJob> {
    return new ExportJob(simulation, await Exporter.open(simulation, device, exportPlanner, settings), settings);
  }

  async frame(): Promise<OutputFile[]> {
    const { simulation, exporter, history } = this;
    const probes = exporter.wants('csv') ? await simulation.probes() : {};
    const encoded = await exporter.frame();
    recordProbes(history, simulation.time, probes);
    for (const { track, note } of encoded) recordTrack(history, track, simulation.frame, note);
    return encoded.flatMap(({ files }) => files);
  }

  index(finished: boolean): OutputFile[] {
    const { history, exporter, simulation, settings } = this;
    if (history.time.length === 0) return [];
    return [
      ...indexFiles(history),
      ...(exporter.wants('csv') ? [probesFile(history, settings.placement?.startFrame)] : []),
      manifestFile(history, { fps: simulation.fps, finished }),
    ];
  }

  /** `current` is another simulation if a document was opened meanwhile. */
  async close(current: Simulation): Promise<void> {
    await this.exporter.close(current === this.simulation);
  }
}
