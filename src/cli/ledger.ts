import { scales } from '../../nodes/scales.ts';
import { InputError } from '../errors.ts';
import { advanceOrExplain } from '../lab/diagnose.ts';
import { ledgerOnce } from '../lab/ledger.ts';
import { type Account, amountText, columnsOf, NOTHING_TO_WEIGH, plus, type Totals, unitsNote } from '../lab/totals.ts';
import { clearProgress, printJson, rounded, showProgress, table } from './print.ts';
import { startSimulation } from './start.ts';

export interface LedgerOptions {
  readonly frames?: number;
  readonly set?: readonly string[];
  readonly json?: boolean;
}

/** Runs to a frame, and prints what each node does in the substep after it. */
export async function ledger(name: string, { frames = 0, set, json }: LedgerOptions): Promise<void> {
  const { gpu, simulation } = await startSimulation(name, set);
  const began = performance.now();
  try {
    while (simulation.frame < frames) {
      await advanceOrExplain(simulation, scales);
      showProgress(simulation.frame, frames, (performance.now() - began) / 1000);
    }
  } finally {
    clearProgress();
  }
  const books = await ledgerOnce(simulation, scales);
  if (books.accounts.length === 0) throw new InputError(NOTHING_TO_WEIGH);
  if (json) return printJson({ adapter: gpu.name, ...books });
  console.log(
    `What each node adds in the first substep of frame ${books.frame}, which lasts ${rounded(books.dt, 3)} s.`,
  );
  for (const account of books.accounts) console.log(`\n${account.name}. ${unitsNote(account)}\n${tableOf(account)}`);
}

function tableOf({ dim, before, after, rounding, rows }: Account): string {
  const columns = columnsOf(dim);
  const amounts = (totals: Totals): string[] => columns.map(({ of }) => amountText(of(totals)));
  const changes = (totals: Totals): string[] => columns.map(({ of }) => amountText(of(totals), of(rounding)) || '.');
  return table(
    [
      ['', ...columns.map(({ symbol, unit }) => `${symbol} (${unit})`)],
      ['before', ...amounts(before)],
      ...rows.map(({ node, change }) => [`  ${node}`, ...changes(change)]),
      ['whole step', ...changes(plus(after, before, -1))],
      ['after', ...amounts(after)],
    ],
    '  ',
  );
}
