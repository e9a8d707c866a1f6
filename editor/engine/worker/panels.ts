import { type Costs, measureCosts } from '../../costs/worker/measure.ts';
import { readSeries, type SeriesValues } from '../../plots/worker/series.ts';
import { type Page, type PageRequest, SheetReader } from '../../spreadsheet/worker/sheet-reader.ts';
import { orRefusal, type Refusal } from './answer.ts';
import type { Session } from './session.ts';

/** Answers the panels. Nothing here runs unless one of them asks. */
export class Panels {
  private readonly sheets = new SheetReader();

  constructor(private readonly session: Session) {}

  series(): Promise<SeriesValues[] | undefined> {
    return this.session.use(readSeries);
  }

  page(request: PageRequest): Promise<Page | Refusal | undefined> {
    return this.session.use((simulation) => orRefusal(this.sheets.page(simulation, request)));
  }

  closeSheet(): Promise<void> {
    return this.session.use((simulation) => this.sheets.close(simulation));
  }

  costs(): Promise<Costs | Refusal | undefined> {
    return this.session.use((simulation, gpu) => orRefusal(measureCosts(simulation, gpu)));
  }
}
