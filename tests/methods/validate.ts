import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { suggest } from '../../src/errors.ts';
import type { Gpu } from '../../src/gpu/device.ts';
import { openGpu } from '../../src/gpu/node-adapter.ts';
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

/** Returns the exit code. */
async function validate(wanted: readonly string[]): Promise<number> {
  const unknown = wanted.find((method) => !methods.has(method));
  if (unknown !== undefined) {
    console.error(`There is no method "${unknown}". ${suggest(unknown, [...methods.keys()])}`);
    return 2;
  }
  const gpu = await openGpu();
  console.log(`Adapter: ${gpu.name}`);
  const outcomes: Outcome[] = [];
  for (const [method, checks] of methods) {
    if (wanted.length && !wanted.includes(method)) continue;
    const results: Result[] = [];
    for (const [name, check] of checks) results.push({ name, check, outcomes: await runCheck(gpu, check) });
    write(method, gpu.name, results);
    outcomes.push(...results.flatMap((result) => result.outcomes));
  }
  gpu.device.destroy();
  const wrong = outcomes.filter(({ faults }) => faults.length).length;
  console.log(`\n${outcomes.length - wrong} of ${outcomes.length} cases did as they must. Wrote ${PAGE}.`);
  return wrong ? 1 : 0;
}

const code = await validate(process.argv.slice(2));
// Dawn can keep the process alive.
process.stdout.write('', () => process.exit(code));
