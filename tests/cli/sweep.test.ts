import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { forgetOutcome } from '../../src/cli/sweep/outcome.ts';
import { planSweep } from '../../src/cli/sweep/plan.ts';
import { report } from '../../src/cli/sweep/report.ts';
import { rangesOf } from '../../src/cli/sweep/slurm.ts';
import { tableOf } from '../../src/cli/sweep/table.ts';
import { choicesOf, folderNameOf } from '../../src/cli/sweep/varied.ts';
import { DOUBLING_PLUGIN } from '../support/plugin.ts';
import { GROWING_DISC, growth } from './growth.ts';
import { folderWith, script } from './sluice.ts';

const graph = JSON.parse(growth());
const near = (value) => expect.closeTo(value, 5);
const totals = ({ runs }) => runs.map(({ status, probes }) => probes.total ?? status);

test.each([
  ['rate=1, 2.50,-1e-3', [1, 2.5, -0.001]],
  ['rate==max(1,2),3', ['=max(1,2)', 3]],
  ['push=[1,2,3],[4,5]', ['[1,2,3]', '[4,5]']],
  ['push=1,2,3;4,5,6', ['[1,2,3]', '[4,5,6]']],
  ['mesh=,a(.obj,[b, c.obj]', ['', 'a(.obj', 'b, c.obj']],
  ['step.limit=1,2', [1, 2]],
])('--vary %s', (argument, values) => {
  expect(choicesOf(graph, argument).map(({ value }) => value)).toEqual(values);
});

test.each([
  [['rate'], /takes name=a,b,c/],
  [['rat=1'], /Did you mean "rate"/],
  [['rate=1,fast'], /must be a number, not "fast"/],
  [['rate=1,1.0'], /has "1" twice/],
  [['rate=1', 'rate=2'], /varied twice/],
  [['push=1,2,3'], /could be one value or 3.*brackets/],
  [['push=[1,2,3'], /bracket without its partner/],
  [['rate', 'step.limit'].map((name) => `${name}=${[...Array(101).keys()]}`), /10201 combinations/],
])('the sweep %#, of bad values, is refused before any run', async (vary, message) => {
  const { cwd } = folderWith({ 'g.json': growth() });
  await expect(planSweep(join(cwd, 'g.json'), { vary, out: cwd })).rejects.toThrow(message);
});

test('any texts give plain folder names, which differ even where case is ignored', () => {
  const piece = fc.constantFrom(...'aA./\\:*$"\' \n\0é波_+', '..', 'x'.repeat(30), '波'.repeat(30));
  const texts = fc.uniqueArray(fc.string({ unit: piece, maxLength: 5 }), {
    minLength: 2,
    selector: (text) => text.trim(),
  });
  const check = (values) => {
    const [notes, meshes] = ['note', 'mesh'].map((name) => choicesOf(graph, `${name}=${values}`));
    const names = notes.flatMap((note) => meshes.map((mesh) => folderNameOf([note, mesh])));
    expect(
      names.filter((name) => !/^mesh=[\p{L}\p{N}=,._+-]*[^.]$/u.test(name) || Buffer.byteLength(name) > 120),
    ).toEqual([]);
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(values.length ** 2);
    expect(folderNameOf([meshes[0], notes[0]])).toBe(names[0]);
  };
  fc.assert(fc.property(texts, check), { seed: 1, numRuns: 50 });
});

test("a run's key follows its mesh and its options, and not the other runs", async () => {
  const text = growth({ imported: { type: 'import-mesh', params: { file: { param: 'mesh' } } } });
  const { cwd } = folderWith({ 'g.json': text, 'a.obj': 'v 0 0 0' });
  const keyWith = async (options) => {
    const plan = { vary: ['rate=1'], set: [`mesh=${join(cwd, 'a.obj')}`], out: cwd, ...options };
    return (await planSweep(join(cwd, 'g.json'), plan)).combinations[0].key();
  };
  const key = await keyWith({});
  expect(await keyWith({ vary: ['rate=1,2'], checkpointEvery: 5 })).toBe(key);
  for (const options of [{ frames: 1 }, { export: 'csv' }, { up: 'z' }]) expect(await keyWith(options)).not.toBe(key);
  writeFileSync(join(cwd, 'a.obj'), 'v 1 0 0');
  expect(await keyWith({})).not.toBe(key);
});

test('the table keeps text from being a formula or more cells, and its columns apart', () => {
  const choices = [...choicesOf(graph, 'note=[=A1,"b"]'), ...choicesOf(graph, 'rate=-2')];
  const result = { frames: 1, warnings: [], probes: { rate: [0, 5], status: [0, 6] } };
  expect(
    tableOf([{ combination: { number: 1, name: 'here', choices }, status: 'done', result }]).split('\r\n'),
  ).toEqual([
    'run,note,rate,probe:rate,probe:status,status,frames,steps,particles,seconds,adapter,warnings,error,folder',
    `1,"'=A1,""b""",-2,5,6,done,1,,,,,,,here`,
    '',
  ]);
});

test('runs that end at different frames are not compared in silence', async () => {
  const [said] = ['error', 'log'].map((name) => vi.spyOn(console, name).mockImplementation(() => {}));
  onTestFinished(() => void vi.restoreAllMocks());
  const axis = choicesOf(graph, 'rate=1,2');
  const rows = axis.map((choice, at) => ({
    combination: { number: at + 1, name: choice.slug, choices: [choice] },
    status: 'done',
    result: { frames: 3 + at, warnings: [], probes: {} },
  }));
  await report({ out: folderWith({}).cwd, axes: [axis], hasView: false }, rows, {});
  expect(said).toHaveBeenCalledWith(expect.stringContaining('different frames (3, 4). Give --frames'));
});

test('tasks are given to Slurm as ranges', () => {
  expect(rangesOf([1, 2, 3, 5, 7, 8])).toBe('1-3,5,7-8');
});

test('a sweep carries on past a failure, draws each run in its tile, and later skips what is done', async () => {
  const { sluice, json, read, cwd, refusal } = folderWith({ 'g.json': GROWING_DISC });
  const common = ['sweep', 'g.json', '--out', 'мой 1', '--start-frame', '1001', '--export', 'csv'];
  const first = sluice([...common, '--vary', 'rate=0.5,-1,2', '--json']);
  expect([first.status, totals(JSON.parse(first.stdout))]).toEqual([1, [near(0.1), 'failed', near(0.4)]]);
  expect(first.stderr).toMatch(/Run 2 \(rate=-1\) failed: parameter "rate" must be at least 0/);
  expect(String(read('мой 1/sweep.csv'))).toMatch(/^2,-1,,failed,.*must be at least 0.*\r\n3,2,0\.4\d*,done,2,/m);
  expect(String(read('мой 1/rate=2/probes.csv'))).toMatch(/^1003,0\.2,/m);

  const image = await loadImage(read('мой 1/sweep.png'));
  const sheet = createCanvas(image.width, image.height).getContext('2d');
  sheet.drawImage(image, 0, 0);
  const red = (x, y) => sheet.getImageData(x, y, 1, 1).data[0];
  // Tiles are 480 pixels square. Both discs cover the middle, and only the larger reaches a quarter further.
  const inDisc = (top, across) => red(248 + across, top + 240) > 100;
  expect([inDisc(8, 0), inDisc(8, 120), inDisc(523, 0), inDisc(523, 120)]).toEqual([true, false, true, true]);
  const caption = (top) => sheet.getImageData(8, top + 481, 200, 24).data;
  expect([
    caption(8).some((byte, at) => at % 4 === 0 && byte > 200),
    caption(8).join() === caption(523).join(),
  ]).toEqual([true, false]);

  const written = () => statSync(join(cwd, 'мой 1/rate=2/run.log')).mtimeMs;
  const before = written();
  expect(totals(json([...common, '--vary', 'rate=2,0.5']))).toEqual([near(0.4), near(0.1)]);
  expect(written()).toBe(before);

  writeFileSync(join(cwd, 'мой 1/sweep.csv'), 'my notes');
  expect(refusal([...common, '--vary', 'rate=2'])).toMatch(/sweep.csv" is in the way/);
});

test('a sweep takes plugins, goes on to more frames, and replaces a run of other settings only on request', () => {
  const twice = { type: 'acme-double', inputs: { of: 'end.total' } };
  const text = growth({ twice, total: { type: 'probe', inputs: { value: 'twice.value' } } });
  const { sluice, json } = folderWith({ 'g.json': text, 'p.mjs': DOUBLING_PLUGIN });
  const line = 'sweep g.json --plugin p.mjs --vary push=[3,0,0]';
  expect(json(`${line} --frames 3`)).toMatchObject({ contactSheet: null, runs: [{ probes: { total: near(1.8) } }] });
  expect(totals(json(`${line} --frames 1`))).toEqual([near(0.6)]);
  expect(sluice(`${line} --set rate=2`).stderr).toMatch(/rate was 1 and is 2\. Add --overwrite to replace it/);
  expect(totals(json(`${line} --set rate=2 --overwrite`))).toEqual([near(2.4)]);
  expect(sluice(`${line} --slurm`, { PATH: '' }).stderr).toMatch(/cannot start squeue.*where Slurm is installed/);
});

test('a sweep that is stopped stops its run, which counts as unfinished', async () => {
  const { cwd, sluice } = folderWith({ 'g.json': growth() });
  const args = 'sweep g.json --vary rate=1,2 --frames 1000000'.split(' ');
  const child = spawn(process.execPath, [script, ...args], { cwd });
  onTestFinished(() => child.kill());
  const files = () => readdirSync(join(cwd, 'sweep/rate=1'));
  await vi.waitFor(() => expect(files().join()).toMatch(/checkpoint/), { timeout: 100_000 });
  child.kill();
  expect(await once(child, 'exit')).toEqual([null, 'SIGTERM']);
  const left = files();
  expect(totals(JSON.parse(sluice([...args, '--collect', '--json']).stdout))).toEqual(['unfinished', 'unfinished']);
  expect([files(), existsSync(join(cwd, 'sweep/rate=2'))]).toEqual([left, false]);
});

test("a user's result.json is left alone", async () => {
  const { cwd } = folderWith({ 'result.json': '{ "mine": 1 }' });
  await expect(forgetOutcome({ folder: cwd, overwrite: true })).rejects.toThrow(/result.json" is in the way/);
  expect(existsSync(join(cwd, 'result.json'))).toBe(true);
});
