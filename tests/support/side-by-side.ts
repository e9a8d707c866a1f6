import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';

const MOST_AT_ONCE = 6;

/** Works through the items in order, one on each core. */
export async function sideBySide<Item>(items: readonly Item[], work: (item: Item) => Promise<void>): Promise<void> {
  const waiting = [...items];
  const worker = async (): Promise<void> => {
    while (waiting.length) await work(waiting.shift() as Item);
  };
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), MOST_AT_ONCE) }, worker));
}

/** Runs Node with lavapipe on one thread, since the other cores have work of their own. */
export function runApart(args: readonly string[], timeout?: number) {
  const options = { env: { LP_NUM_THREADS: '0', ...process.env }, maxBuffer: 2 ** 28, timeout };
  return new Promise<{ passed: boolean; timedOut: boolean; stdout: string; stderr: string }>((resolve) =>
    execFile(process.execPath, args, options, (error, stdout, stderr) =>
      resolve({ passed: !error, timedOut: Boolean(error?.killed), stdout, stderr }),
    ),
  );
}
