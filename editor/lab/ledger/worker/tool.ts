import { scales } from '../../../../nodes/scales.ts';
import type { Simulation } from '../../../../src/eval/simulation.ts';
import { keepLedger, readLedger } from '../../../../src/lab/ledger.ts';
import type { Ledger } from '../../../../src/lab/totals.ts';
import { orRefusal, type Refusal } from '../../../engine/worker/answer.ts';
import type { Session } from '../../../engine/worker/session.ts';

/** Keeps books only between the first reading and `close`. */
export default class LedgerTool {
  private readonly kept = new WeakSet<Simulation>();

  constructor(private readonly session: Pick<Session, 'use'>) {}

  read(): Promise<Ledger | Refusal | undefined> {
    const read = async (simulation: Simulation): Promise<Ledger> => {
      if (!this.kept.has(simulation)) await keepLedger(simulation, scales);
      this.kept.add(simulation);
      return readLedger(simulation);
    };
    return this.session.use((simulation) => orRefusal(read(simulation)));
  }

  close(): Promise<void> {
    return this.session.use(async (simulation) => {
      if (this.kept.delete(simulation)) await keepLedger(simulation, undefined);
    });
  }
}
