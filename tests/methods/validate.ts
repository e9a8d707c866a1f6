import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { withLock } from '../../scripts/lib/lock.mjs';
import { suggest } from '../../src/errors.ts';
import type { Gpu } from '../../src/gpu/device.ts';
import { openGpu } from '../../src/gpu/node-adapter.ts';
import { runApart, sideBySide } from '../support/side-by-side.ts';
import { methods } from './harness/catalogue.ts';
import { type Check, type Outcome, runCase } from './harness/check.ts';
import { type Result, reportOf, tableOf, withSection } from './harness/report.ts';

const PAGE = 'docs/validation.md';

async function runCheck({ device }: Gpu, check: Check): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  console.log(`\n${check.title}`);
  for (const item of check.cases) {
    // One case that throws should not cost the results of the others.
    const outcome = await runCase(device, check, item, 'full').catch(
      (error): Outcome => ({ case: item, figures: {}, faults: [String(error)] }),
    );
    for (const fault of outcome.faults) console.error(`${item.name}: ${fault}`);
    outcomes.push(outcome);
  }
  console.log(tableOf(outcomes));
  return outcomes;
}

function write(method: string, adapter: string, results: readonly Result[]): void {
  const { section, plots } = reportOf(method, adapter, results);
  for (const [path, svg] of plots) {
    const file = join(dirname(PAGE), path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, svg);
  }
  writeFileSync(PAGE, withSection(readFileSync(PAGE, 'utf8'), method, section));
}

/** Returns whether every case did as it must. */
async function validateHere(method: string): Promise<boolean> {
  // Most checks are small, and waking lavapipe's threads would take longer than their work.
  const gpu = await openGpu({ isWorkSmall: async () => true });
  console.log(`\n## ${method}, on ${gpu.name}`);
  const results: Result[] = [];
  for (const [name, check] of methods.get(method) ?? [])
    results.push({ name, check, outcomes: await runCheck(gpu, check) });
  await withLock('dist/validation.lock', () => write(method, gpu.name, results));
  const outcomes = results.flatMap((result) => result.outcomes);
  const right = outcomes.filter(({ faults }) => faults.length === 0).length;
  console.log(
    `\n${method}: ${right} of ${outcomes.length} cases did as they must, in ${Math.round(process.uptime())} s.`,
  );
  return right === outcomes.length;
}

/** Returns the exit code. */
async function validate(wanted: readonly string[]): Promise<number> {
  const unknown = wanted.find((method) => !methods.has(method));
  if (unknown !== undefined) {
    console.error(`There is no method "${unknown}". ${suggest(unknown, [...methods.keys()])}`);
    return 2;
  }
  if (wanted.length === 1) return (await validateHere(wanted[0])) ? 0 : 1;
  const all = wanted.length ? wanted : [...methods.keys()];
  const failed: string[] = [];
  await sideBySide(all, async (method) => {
    const { passed, stdout, stderr } = await runApart([process.argv[1], method]);
    process.stdout.write(passed ? stdout : stdout + stderr);
    if (!passed) failed.push(method);
  });
  console.log(`\n${all.length - failed.length} of ${all.length} methods pass. Wrote ${PAGE}.`);
  if (failed.length) console.error(`These do not: ${failed.join(', ')}.`);
  return failed.length ? 1 : 0;
}

const code = await validate(process.argv.slice(2));
// Dawn can keep the process alive.
process.stdout.write('', () => process.exit(code));
