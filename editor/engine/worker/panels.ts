import type { Costs } from '../../costs/worker/measure.ts';
import { readSeries, type SeriesValues } from '../../plots/worker/series.ts';
import type { Page, PageRequest, SheetReader } from '../../spreadsheet/worker/sheet-reader.ts';
import { orRefusal, type Refusal } from './answer.ts';
import type { Session } from './session.ts';

/** Answers the panels. Nothing here runs, and little is fetched, unless one of them asks. */
export class Panels {
  private sheets: SheetReader | undefined;

  constructor(private readonly session: Session) {}

  series(): Promise<SeriesValues[] | undefined> {
    return this.session.use(readSeries);
  }

  page(request: PageRequest): Promise<Page | Refusal | undefined> {
    return this.session.use(async (simulation) => {
      this.sheets ??= new (await import('../../spreadsheet/worker/sheet-reader.ts')).SheetReader();
      return orRefusal(this.sheets.page(simulation, request));
    });
  }

  closeSheet(): Promise<void> {
    return this.session.use(async (simulation) => this.sheets?.close(simulation));
  }

  costs(): Promise<Costs | Refusal | undefined> {
    return this.session.use(async (simulation, gpu) => {
      const { measureCosts } = await import('../../costs/worker/measure.ts');
      return orRefusal(measureCosts(simulation, gpu));
    });
  }
}
