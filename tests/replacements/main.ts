import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { presets } from '../../graphs/presets.ts';
import { suggest } from '../../src/errors.ts';
import { openGpu } from '../../src/gpu/node-adapter.ts';
import { sitesOf, trialNamed, trialsAt } from './sites.ts';
import { compileTrial, runTrial, type Verdict } from './verdicts.ts';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    journal: { type: 'string', default: 'out/replacements.jsonl' },
    shard: { type: 'string', default: '1/1' },
    stage: { type: 'string', default: 'both' },
    only: { type: 'string', default: '' },
    retry: { type: 'boolean' },
  },
});
const wanted = positionals.length ? positionals : [...presets.keys()];
const [shard, shards] = options.shard.split('/').map(Number);

const lines = existsSync(options.journal) ? readFileSync(options.journal, 'utf8').split('\n').filter(Boolean) : [];
const journal = new Map(lines.map((line) => JSON.parse(line)).map((entry) => [entry.name, entry]));

const hashOf = ({ name }): number => createHash('sha256').update(name).digest().readUInt32BE();

const isWanted = ({ name, note }): boolean =>
  wanted.includes(name.split(':')[0]) &&
  new RegExp(options.only).test(`${name}: ${note}`) &&
  hashOf({ name }) % shards === shard - 1;

function record({ name, note }, verdict: Verdict): void {
  journal.set(name, { name, note, ...verdict });
  appendFileSync(options.journal, `${JSON.stringify(journal.get(name))}\n`);
}

async function compileAll(): Promise<void> {
  const [sites, kinds] = [new Set<string>(), new Set<string>()];
  for (const preset of wanted) {
    console.log(preset);
    for (const site of await sitesOf(preset)) {
      if (sites.has(site.surroundings)) continue;
      sites.add(site.surroundings);
      for (const trial of trialsAt(site)) {
        const outcome = journal.get(trial.name)?.outcome;
        const isDue = !outcome || (options.retry && outcome === 'fault');
        if (isDue && !kinds.has(trial.kind) && isWanted(trial)) record(trial, await compileTrial(trial));
        kinds.add(trial.kind);
      }
    }
  }
}

/** Shuffled, so that a run which is cut short is a fair sample. */
async function runAll(): Promise<void> {
  const gpu = await openGpu({ isWorkSmall: async () => true });
  console.log(`Adapter: ${gpu.name}`);
  const isDue = ({ outcome }): boolean => outcome === 'compiles' || (options.retry && outcome === 'fault');
  const due = [...journal.values()].filter((entry) => isDue(entry) && isWanted(entry));
  for (const { name } of due.sort((a, b) => hashOf(a) - hashOf(b))) {
    const trial = await trialNamed(name);
    if (!trial) continue;
    console.log(name);
    // This entry stands if the process does not live to write the next.
    record(trial, { outcome: 'fault', message: 'The process hung, died or was stopped here.' });
    record(trial, await runTrial(gpu.device, trial));
  }
}

function complaint(): string | undefined {
  const unknown = wanted.find((name) => !presets.has(name));
  if (unknown) return `There is no preset "${unknown}". ${suggest(unknown, [...presets.keys()])}`;
  if (!(shard >= 1 && shard <= shards)) return 'Give --shard as 2/4, for the second of four.';
  if (!['compile', 'run', 'both'].includes(options.stage)) return 'Give --stage as compile or run.';
}

/** Returns the exit code. */
async function main(): Promise<number> {
  if (complaint()) {
    console.error(complaint());
    return 2;
  }
  mkdirSync(dirname(options.journal), { recursive: true });
  if (options.stage !== 'run') await compileAll();
  if (options.stage !== 'compile') await runAll();
  const entries = [...journal.values()].filter(isWanted);
  const [runs, refused, compiles, faults] = ['runs', 'refused', 'compiles', 'fault'].map((outcome) =>
    entries.filter((entry) => entry.outcome === outcome),
  );
  for (const { name, message } of faults) console.error(`${name}: ${message}`);
  console.log(
    `Of ${entries.length}: ${runs.length} run, ${refused.length} are refused, ${compiles.length} compile but were not run, and ${faults.length} are faults.`,
  );
  return faults.length ? 1 : 0;
}

const code = await main();
// Dawn can keep the process alive.
process.stdout.write('', () => process.exit(code));
