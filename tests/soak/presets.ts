import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { presets } from '../../graphs/presets.ts';
import { table } from '../../src/cli/print.ts';
import { sha256 } from '../../src/cli/run/identity.ts';
import { suggest } from '../../src/errors.ts';
import { levelNames } from '../../src/graph/params.ts';
import { runApart, sideBySide } from '../support/side-by-side.ts';

const SCALES = [0.5, 1, 1.5];
/** Each run's checkpoints, and a log of one line a run, so that hours of work can be stopped and taken up again. */
const FOLDER = 'dist/soak';
const LOG = `${FOLDER}/presets.jsonl`;

async function runOnce({ name, resolution, key }, minutes) {
  const [start, out] = [performance.now(), `${FOLDER}/${name}-${key}`];
  const command = ['scripts/start.mjs', 'run', name, '--set', `resolution=${resolution}`, '--json'];
  const resuming = ['--out', out, '--export', 'csv', '--resume'];
  const { passed, timedOut, stdout, stderr } = await runApart([...command, ...resuming], minutes && 60_000 * minutes);
  const seconds = Math.round((performance.now() - start) / 1000);
  const kept = existsSync(out) ? readdirSync(out).map((file) => Number(/^checkpoint_(\d+)/.exec(file)?.[1] ?? 0)) : [];
  const progress = { seconds, frame: Math.max(0, ...kept) };
  if (timedOut) {
    const said = stderr.match(/^Warning.*/gm) ?? [];
    return { outcome: said.length ? 'WARNED' : 'out of time', ...progress, said };
  }
  if (!passed) return { outcome: 'FAILED', ...progress, said: stderr.match(/^(Error|Crashed).*/gm) ?? [stderr] };
  const { warnings } = JSON.parse(stdout);
  rmSync(out, { recursive: true });
  return { outcome: warnings.length ? 'WARNED' : 'ran', ...progress, said: warnings };
}

/** Runs presets to their last frame. Returns the number of runs that failed or warned. */
export async function soakPresets(wanted, { scale, minutes }) {
  const unknown = wanted.find((name) => !presets.has(name));
  if (unknown !== undefined)
    throw new Error(`There is no preset "${unknown}". ${suggest(unknown, [...presets.keys()])}`);
  mkdirSync(FOLDER, { recursive: true });
  const earlier = existsSync(LOG)
    ? readFileSync(LOG, 'utf8')
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line))
    : [];
  const trials = (scale ? [scale] : SCALES).flatMap((factor) =>
    (wanted.length ? wanted : [...presets.keys()]).map((name) => {
      const preset = presets.get(name);
      const resolution = Math.round(factor * levelNames(preset.params, 0).lookUp('resolution')[0]);
      return { key: sha256(JSON.stringify([preset, resolution])).slice(0, 16), name, resolution, factor };
    }),
  );
  const runs = [];
  await sideBySide(trials, async (trial) => {
    let run = earlier.findLast(({ key, outcome }) => key === trial.key && outcome === 'ran');
    if (!run) {
      run = { ...trial, ...(await runOnce(trial, minutes)) };
      appendFileSync(LOG, `${JSON.stringify(run)}\n`);
    }
    const { name, resolution, outcome, frame, seconds, said } = run;
    console.log([`${name} at ${resolution}: ${outcome}, frame ${frame}, ${seconds} s`, ...said].join('\n  '));
    runs.push(run);
  });
  const outcomes = ['ran', 'WARNED', 'FAILED', 'out of time'];
  const counts = (factor) =>
    outcomes.map((each) => runs.filter((run) => run.factor === factor && run.outcome === each).length);
  const rows = [...new Set(runs.map(({ factor }) => factor))].map((factor) => [factor, ...counts(factor)].map(String));
  console.log(table([['resolution', ...outcomes], ...rows]));
  return runs.filter(({ outcome }) => outcome === 'WARNED' || outcome === 'FAILED').length;
}
