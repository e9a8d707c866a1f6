import type { Choice } from '../../../nodes/exports.ts';
import type { ExportSettings } from '../../../src/export/plan.ts';
import type { OutputFile } from '../../../src/io/export/items.ts';
import { orRefusal, type Refusal } from '../../engine/worker/answer.ts';
import type { Session } from '../../engine/worker/session.ts';
import type { ExportJob } from './export-job.ts';

const load = () => import('./export-job.ts');

/** Answers the export dialog. The code that does the work is fetched when it is first asked for. */
export class Exports {
  private job: ExportJob | undefined;

  constructor(private readonly session: Pick<Session, 'use'>) {}

  async choices(): Promise<{ choices: Choice[]; hasView: boolean; hasProbes: boolean } | Refusal | undefined> {
    const { choicesOf } = await load();
    return this.session.use((simulation) => orRefusal(choicesOf(simulation)));
  }

  /** The files of the present frame. The first call begins an export. */
  async frame(settings: ExportSettings): Promise<OutputFile[] | Refusal | undefined> {
    const { ExportJob } = await load();
    return this.session.use((simulation, { device }) => {
      const work = async (): Promise<OutputFile[]> => {
        this.job ??= await ExportJob.open(simulation, device, settings);
        return this.job.frame();
      };
      return orRefusal(work());
    });
  }

  /** Ends the export, and gives the files that tie its frames together. */
  async end(isFinished: boolean): Promise<OutputFile[]> {
    const { job } = this;
    this.job = undefined;
    await this.session.use(async (simulation) => job?.close(simulation));
    return job?.index(isFinished) ?? [];
  }
}
