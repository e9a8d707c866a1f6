import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { table } from '../../src/cli/print.ts';
import { diceFor } from './mutate.ts';
import { fuzzTargets, tryInput } from './targets.ts';

const CAP = { seconds: 5, megabytes: 512 };
/** Words that the worker shares: the input in hand, and how many were taken. */
const [AT, TAKEN] = [0, 1];

async function work({ name, count, progress }) {
  const target = (await fuzzTargets())[name];
  parentPort.postMessage({ ready: true });
  for (; progress[AT] < count; progress[AT]++) {
    const input = target.make(diceFor(progress[AT]));
    try {
      progress[TAKEN] += Number(await tryInput(target, input));
      // Typed arrays lie outside the heap that the worker's limit covers.
      if (process.memoryUsage().arrayBuffers > CAP.megabytes * 2 ** 20) throw new Error('It took too much memory.');
    } catch (error) {
      parentPort.postMessage({
        input: progress[AT],
        fault: String(error.stack ?? error)
          .split('\n')
          .slice(0, 3)
          .join('\n'),
      });
    }
  }
}

/** Runs a worker until it is done, runs out of memory, or sticks at one input. */
function watch(name, count, progress, faults) {
  const resourceLimits = { maxOldGenerationSizeMb: CAP.megabytes };
  const worker = new Worker(new URL(import.meta.url), { workerData: { name, count, progress }, resourceLimits });
  let [timer, seen] = [undefined, -1];
  const giveUp = (fault) => faults.push({ input: progress[AT]++, fault });
  const look = () => {
    if (progress[AT] === seen) void worker.terminate().then(() => undefined, giveUp(`It took over ${CAP.seconds} s.`));
    seen = progress[AT];
  };
  worker.on('message', (message) => {
    if (message.ready) timer = setInterval(look, 1000 * CAP.seconds);
    else faults.push(message);
  });
  return new Promise((resolve, reject) => {
    worker.on('error', (error) => (timer ? giveUp(String(error)) : reject(error)));
    worker.on('exit', () => resolve(clearInterval(timer)));
  });
}

/** Returns the number of faults. */
export async function fuzz(wanted, { count = 100_000 }) {
  const rows = [];
  let total = 0;
  for (const name of wanted.length ? wanted : Object.keys(await fuzzTargets())) {
    const [progress, faults, start] = [new Int32Array(new SharedArrayBuffer(8)), [], performance.now()];
    while (progress[AT] < count) await watch(name, count, progress, faults);
    const kinds = new Map(faults.toReversed().map((each) => [each.fault.split('\n')[1] ?? each.input, each]));
    for (const { input, fault } of kinds.values()) console.error(`${name}, input ${input}: ${fault}`);
    const seconds = Math.round((performance.now() - start) / 1000);
    rows.push(
      [name, count, progress[TAKEN], count - progress[TAKEN] - faults.length, faults.length, seconds].map(String),
    );
    total += faults.length;
  }
  console.log(table([['parser', 'inputs', 'taken', 'refused', 'faults', 'seconds'], ...rows]));
  return total;
}

if (!isMainThread) await work(workerData);
