import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { presets } from '../../graphs/presets.ts';
import { table } from '../../src/cli/print.ts';
import { sha256 } from '../../src/cli/run/identity.ts';
import { suggest } from '../../src/errors.ts';
import { levelNames } from '../../src/graph/params.ts';

const SCALES = [0.5, 1, 1.5];
/** One line a run, so that hours of work can be stopped and taken up again. Delete it to start afresh. */
const LOG = 'dist/soak/presets.jsonl';

function runOnce(name, resolution, minutes) {
  const start = performance.now();
  const command = ['scripts/start.mjs', 'run', name, '--set', `resolution=${resolution}`, '--json'];
  const timeout = minutes && 60_000 * minutes;
  const { status, stdout, stderr, error } = spawnSync(process.execPath, command, {
    encoding: 'utf8',
    timeout,
    maxBuffer: 2 ** 28,
  });
  const seconds = Math.round((performance.now() - start) / 1000);
  if (error?.code === 'ETIMEDOUT') return { outcome: 'out of time', seconds, said: stderr.match(/^Warning.*/gm) ?? [] };
  if (status !== 0) return { outcome: 'FAILED', seconds, said: stderr.match(/^(Error|Crashed).*/gm) ?? [stderr] };
  const { warnings } = JSON.parse(stdout);
  return { outcome: warnings.length ? 'WARNED' : 'ran', seconds, said: warnings };
}

/** Runs presets to their last frame. Returns the number of runs that failed or warned. */
export function soakPresets(wanted, { scale, minutes }) {
  const unknown = wanted.find((name) => !presets.has(name));
  if (unknown !== undefined)
    throw new Error(`There is no preset "${unknown}". ${suggest(unknown, [...presets.keys()])}`);
  mkdirSync('dist/soak', { recursive: true });
  const earlier = existsSync(LOG)
    ? readFileSync(LOG, 'utf8')
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line))
    : [];
  const runs = [];
  for (const factor of scale ? [scale] : SCALES) {
    for (const name of wanted.length ? wanted : presets.keys()) {
      const preset = presets.get(name);
      const resolution = Math.round(factor * levelNames(preset.params, 0).lookUp('resolution')[0]);
      const key = sha256(JSON.stringify([preset, resolution])).slice(0, 16);
      const stands = ({ outcome, seconds }) =>
        outcome === 'ran' || (outcome === 'out of time' && seconds >= 60 * minutes);
      let run = earlier.findLast((each) => each.key === key && stands(each));
      if (!run) {
        run = { key, name, resolution, ...runOnce(name, resolution, minutes) };
        appendFileSync(LOG, `${JSON.stringify(run)}\n`);
      }
      console.log([`${name} at ${resolution}: ${run.outcome}, ${run.seconds} s`, ...run.said].join('\n  '));
      runs.push({ ...run, factor });
    }
  }
  const outcomes = ['ran', 'WARNED', 'FAILED', 'out of time'];
  const counts = (factor) =>
    outcomes.map((each) => runs.filter((run) => run.factor === factor && run.outcome === each).length);
  const rows = [...new Set(runs.map(({ factor }) => factor))].map((factor) => [factor, ...counts(factor)].map(String));
  console.log(table([['resolution', ...outcomes], ...rows]));
  return runs.filter(({ outcome }) => outcome === 'WARNED' || outcome === 'FAILED').length;
}
