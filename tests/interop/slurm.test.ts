import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { growth } from '../cli/growth.ts';
import { folderWith } from '../cli/sluice.ts';
import { startSlurm } from './slurm.ts';

const script = fileURLToPath(new URL('../../scripts/start.mjs', import.meta.url));
const PATIENCE = { timeout: 300_000, interval: 200 };
const slurm = await startSlurm();
afterAll(() => slurm.stop());

function sweep(cwd, args) {
  const options = { cwd, env: slurm.env, encoding: 'utf8' } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, 'sweep', '--json', ...args], options);
  return { status, stderr, runs: stdout && JSON.parse(stdout).runs };
}

/** A sweep that is left running. */
function sweeping(cwd, args) {
  const child = spawn(process.execPath, [script, 'sweep', ...args], { cwd, env: slurm.env });
  onTestFinished(() => child.kill());
  const ended = once(child, 'close');
  let said = '';
  child.stderr.on('data', (text) => (said += text));
  return { child, ended, said: () => said, says: (pattern) => vi.waitUntil(() => pattern.exec(said), PATIENCE) };
}

const tasksOf = (stderr) =>
  slurm
    .ask(
      'squeue',
      '--noheader',
      '--array',
      '--states=all',
      `--jobs=${/as job (\d+)/.exec(stderr)[1]}`,
      '--format=%K %T',
    )
    .split('\n')
    .sort();

test('a dam break swept on Slurm gives the bits of a local sweep, and only open combinations are submitted', () => {
  const { cwd, read } = folderWith();
  const common = 'dam-break --set dim=2 --set view.width=160 --set view.height=100 --frames 3 --vary'.split(' ');
  const first = sweep(cwd, [...common, 'resolution=12,2,16', '--slurm']);
  expect(first.stderr).toMatch(/Run 2 \(resolution=2\) failed: .*at least 4/);
  expect([first.status, ...tasksOf(first.stderr)]).toEqual([1, '1 COMPLETED', '2 FAILED', '3 COMPLETED']);

  const second = sweep(cwd, [...common, 'resolution=12,20,16', '--slurm']);
  expect([second.status, ...tasksOf(second.stderr)]).toEqual([0, '2 COMPLETED']);
  const local = sweep(cwd, [...common, 'resolution=12,20,16', '--out', 'local']);
  expect(second.runs.map(({ probes }) => probes)).toEqual(local.runs.map(({ probes }) => probes));
  expect(new Set(second.runs.map(({ probes }) => probes.front)).size).toBe(3);
  expect(read('sweep/sweep.png').equals(read('local/sweep.png'))).toBe(true);
  expect(sweep(cwd, [...common, 'resolution=12,20', '--slurm']).stderr).not.toMatch(/Submitted/);
});

test("users' text reaches each task as it was typed", () => {
  const notes = ['$(touch ran)', '`touch ran`; touch ran', `it's "so"`, 'a\n#SBATCH --hold', '--help'];
  const { cwd, read } = folderWith({ 'моя $HOME.json': growth() });
  const out = "100% 'of' $(touch ran) %a";
  const { status, stderr, runs } = sweep(cwd, ['моя $HOME.json', '--vary', `note=${notes}`, '--out', out, '--slurm']);
  expect(status, stderr).toBe(0);
  // A task that got other text would have written to another folder, which would not be collected.
  expect(runs.map(({ values }) => values.note)).toEqual(notes);
  expect(readdirSync(cwd).sort()).toEqual([out, 'моя $HOME.json']);
  expect(String(read(join(out, 'slurm/5.log')))).toMatch(/\[5\/5\].*done/);
});

test('a sweep that stopped waiting takes its job up again, and submits nothing twice', async () => {
  const { cwd } = folderWith({ 'g.json': growth() });
  const args = ['g.json', '--vary', 'rate=1,2', '--slurm'];
  const first = sweeping(cwd, [...args, '--sbatch=--hold']);
  const [, job] = await first.says(/as job (\d+)/);
  first.child.kill('SIGINT');
  await first.ended;
  const second = sweeping(cwd, args);
  await second.says(/0 running, 2 waiting/);
  slurm.ask('scontrol', 'release', job);
  expect(await second.ended).toEqual([0, null]);
  expect(second.said()).not.toMatch(/Submitted/);
});

test('a task that Slurm ends is unfinished, and carries on from its checkpoint', async () => {
  const { cwd, read } = folderWith({ 'g.json': growth() });
  const args = ['g.json', '--vary', 'rate=1', '--slurm', '--frames', '1000'];
  const first = sweeping(cwd, args);
  const [, job] = await first.says(/as job (\d+)/);
  await vi.waitUntil(() => existsSync(join(cwd, 'sweep/rate=1/sluice.json')), { ...PATIENCE, interval: 10 });
  slurm.ask('scancel', job);
  expect(await first.ended).toEqual([1, null]);
  expect(first.said()).toMatch(/Run 1 \(rate=1\) has not finished. See sweep\/slurm\/1.log/);
  expect(sweep(cwd, args).runs[0].probes.total).toBeCloseTo(100, 2);
  expect(String(read('sweep/rate=1/run.log'))).toMatch(/Resuming from frame/);
});

test("sbatch's refusal is passed on", () => {
  const { cwd } = folderWith({ 'g.json': growth() });
  const { status, stderr } = sweep(cwd, ['g.json', '--vary', 'rate=1', '--slurm', '--sbatch=--partition=none']);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^Error: sbatch refused: .*invalid partition/)]);
});
