import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { checksumOf, decodeCheckpoint } from '../../src/cli/run/checkpoint.ts';
import { cachedFrames } from '../../src/cli/run/earlier.ts';
import { OutputFolder } from '../../src/cli/run/folder.ts';
import { differences, identityOf } from '../../src/cli/run/identity.ts';
import { SimulationError } from '../../src/errors.ts';
import { read } from '../nodes/harness.ts';
import { withSettings } from '../scenes/scene.ts';
import { graphOf, node, probe, refusal } from '../support/graphs.ts';
import { hashesIn, POURING, runHere } from './runs.ts';
import { folderWith } from './sluice.ts';

/** Bytes that the disk still takes. */
const disk = vi.hoisted(() => ({ room: Infinity }));
vi.mock('node:fs/promises', async (original) => {
  const fs = await original();
  const open = async (...args) => {
    const file = await fs.open(...args);
    const write = file.writeFile.bind(file);
    file.writeFile = async (bytes) => {
      await write(bytes.subarray(0, Math.max(0, disk.room)));
      disk.room -= bytes.length;
      if (disk.room < 0) throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
    };
    return file;
  };
  return { ...fs, open };
});

let said = [];
beforeEach(() => {
  said = [];
  vi.spyOn(console, 'error').mockImplementation((line) => said.push(line));
});

const fresh = (files = {}) => folderWith(files).cwd;
const visible = (folder) => readdirSync(folder).filter((name) => !name.startsWith('.'));
const pour = (out, options = {}, graph = POURING) => runHere(graph, { out, frames: 4, export: 'ply', ...options });
const faster = withSettings(POURING, { 'move.u': [0.5, 0, 0] });

async function unbroken(options = {}) {
  const out = fresh();
  await pour(out, options);
  return hashesIn(out);
}

test.each([
  ['dam-break', 'obj,ply,usd'],
  ['mpm-drop', 'ply,glb'],
  ['smoke-plume', 'vdb'],
  ['floating-box', 'vtk'],
])('%s resumes to the same bits, with the options that it began with', async (name, formats) => {
  const graph = withSettings(presets.get(name), { dim: 2, resolution: 16 });
  const [whole, parts] = [fresh(), fresh()];
  const options = { export: `${formats},csv`, up: 'z', startFrame: 1 };
  await runHere(graph, { ...options, out: whole, frames: 5 });
  await runHere(graph, { ...options, out: parts, frames: 2 });
  await runHere(graph, { out: parts, frames: 5, resume: true });
  expect(said).toContain('Resuming from frame 2.');
  expect(hashesIn(parts)).toEqual(hashesIn(whole));
});

test('the last two checkpoints are kept, and a finished run has nothing to resume', async () => {
  const out = fresh();
  await pour(out, { frames: 7, checkpointEvery: 3, export: 'csv' });
  expect(visible(out)).toEqual(['checkpoint_0006.sluice', 'checkpoint_0007.sluice', 'probes.csv', 'sluice.json']);
  expect(readFileSync(join(out, 'probes.csv'), 'utf8')).toMatch(/^frame,time,front\r\n0,0,0\.2\d+\r\n(.*\r\n){7}$/);
  const before = hashesIn(out);
  const { seconds, history } = await runHere(POURING, { out, frames: 7, resume: true });
  expect([seconds, history.time.length, hashesIn(out)]).toEqual([0, 8, before]);
});

test('another graph is refused, or takes over the state by name', async () => {
  const out = fresh();
  await pour(out, { frames: 2 });
  const before = hashesIn(out);
  expect(await refusal(() => pour(out, { resume: true }, faster))).toMatch(
    /another graph: move.u was \[0.25,0,0\] and is \[0.5,0,0\]\. .*--rewire/,
  );
  expect(hashesIn(out)).toEqual(before);
  const rewired = graphOf({ ...faster.nodes, clock: probe('reach.value') });
  const { history } = await pour(out, { resume: true, rewire: true }, rewired);
  const { front, clock } = Object.fromEntries(history.probes);
  expect(front.map((x) => Math.round(4 * (x - front[0])))).toEqual([0, 1, 2, 4, 6]);
  expect(clock).toEqual([null, null, null, ...front.slice(3)]);
  expect(await refusal(() => pour(out, { resume: true, up: 'z' }, rewired))).toContain('was begun with');
});

test("a graph's identity has its files' contents, but not its words, layout or length", () => {
  const of = (graph, hash = 'a') => identityOf(graph, new Map([[graph.nodes.mesh.params.file, hash]]), []);
  const graph = (file, more = {}, params = {}) =>
    graphOf(
      { mesh: node('import-mesh', { file }, more), sim: node('simulation', params) },
      more.label && { title: 'T' },
    );
  const plain = of(graph('/a/jug.obj'));
  expect(differences(plain, of(graph('/b/jug.obj', { label: 'Jug' }, { frames: 9 })))).toBeUndefined();
  expect(differences(plain, of(graph('/a/jug.obj'), 'b'))).toBe('the file jug.obj was of hash a and is of hash b');
  expect(differences(plain, of(graph('/a/jug.obj', {}, { title: 1 })))).toBe('sim.title was not set and is 1');
  expect(differences(plain, identityOf(graph('jug.obj'), new Map([['jug.obj', 'a']]), ['p']))).toContain('plugin');
  const sequenceIn = (folder) => identityOf(graph(`${folder}/w_#.obj`), new Map([[`${folder}/w_01.obj`, 'a']]), []);
  expect(differences(sequenceIn('/a'), sequenceIn('/b'))).toBeUndefined();
});

test.each([
  ['cut short', (bytes) => bytes.subarray(0, -100)],
  ['changed in one bit', (bytes) => bytes.map((byte, at) => byte ^ Number(at === 5000))],
  ['empty', () => ''],
])('a checkpoint that is %s is named, and the one before it serves', async (_, damage) => {
  const out = fresh();
  await pour(out, { frames: 3 });
  const path = join(out, 'checkpoint_0003.sluice');
  writeFileSync(path, damage(readFileSync(path)));
  const before = hashesIn(out);
  expect(await refusal(() => pour(out, { resume: true }))).toMatch(
    /_0003.sluice" is damaged: .*Delete it.* frame 2\.$/,
  );
  expect(hashesIn(out)).toEqual(before);
  rmSync(path);
  await pour(out, { resume: true });
  expect(hashesIn(out)).toEqual(await unbroken());
});

test.each([30_000, 60_000, 100_000])(
  'a disk with room for %i bytes leaves whole files to resume from',
  async (room) => {
    const [out, expected] = [fresh(), await unbroken()];
    disk.room = room;
    const error = await pour(out).catch((thrown) => thrown);
    disk.room = Infinity;
    expect(error).toBeInstanceOf(SimulationError);
    expect(error.message).toMatch(/^Frame \d: cannot write ".*": the disk is full\. .*--resume/);
    const left = Object.entries(hashesIn(out)).filter(([name]) => /^particles|partial/.test(name));
    expect(left.length).toBeGreaterThanOrEqual(error.frame);
    expect(expected).toMatchObject(Object.fromEntries(left));
    await pour(out, { resume: true });
    expect(hashesIn(out)).toEqual(expected);
  },
);

test.each(['particles_0003.ply', 'checkpoint_0002.sluice', 'sluice.json'])(
  "a user's %s is refused before anything is written",
  async (name) => {
    const out = fresh({ [name]: 'mine' });
    expect(await refusal(() => pour(out, { overwrite: true }))).toContain(
      `${name}" is in the way, and no run wrote it`,
    );
    expect([readdirSync(out), readFileSync(join(out, name), 'utf8')]).toEqual([[name], 'mine']);
  },
);

test('a link is not written through, and a frame that was edited is not replaced', async () => {
  const [out, linked] = [fresh(), fresh()];
  symlinkSync(join(linked, 'target'), join(linked, 'particles_0001.ply'));
  expect(await refusal(() => pour(linked))).toContain('is in the way');
  await pour(out);
  writeFileSync(join(out, 'particles_0002.ply'), 'retouched');
  const before = hashesIn(out);
  expect(await refusal(() => pour(out, { overwrite: true }))).toContain('it has changed since a run wrote it');
  expect(hashesIn(out)).toEqual(before);
});

test('an earlier run is replaced only by the same again, or on request', async () => {
  const out = fresh({ 'notes.txt': 'mine', 'particles_0009.ply': 'beyond the run' });
  await pour(out);
  const before = hashesIn(out);
  await pour(out);
  expect(await refusal(() => pour(out, {}, faster))).toContain('holds a run of another graph');
  expect(await refusal(() => pour(out, { frames: 2 }))).toMatch(/holds a longer run. Add --resume .* --overwrite/);
  expect(await refusal(() => pour(out, { overwrite: true, export: 'mtx' }))).toContain('finds nothing to write');
  expect(hashesIn(out)).toEqual(before);
  await pour(out, { frames: 0, overwrite: true, checkpointEvery: 0 }, faster);
  expect(visible(out)).toEqual(['notes.txt', 'particles_0000.ply', 'particles_0009.ply', 'sluice.json']);
  expect(await refusal(() => pour(out, { resume: true }))).toContain('another graph, with no checkpoint');
});

test('a live run keeps another out of its folder, and a dead one does not', async () => {
  const out = fresh({ '.sluice-lock': `${process.ppid} ${hostname()}\n` });
  expect(await refusal(() => pour(out))).toContain(`Another run is writing in "${out}" (process ${process.ppid}`);
  writeFileSync(join(out, '.sluice-lock'), `${2 ** 22 + 1} ${hostname()}\n`);
  await pour(out);
  expect(existsSync(join(out, '.sluice-lock'))).toBe(false);
});

test('a cache is meshed again with no simulating', async () => {
  const graph = withSettings(presets.get('dam-break'), { dim: 2, resolution: 16 });
  const [cache, direct] = [fresh(), fresh()];
  await runHere(graph, { out: cache, frames: 3, export: 'cache,ply' });
  await runHere(graph, { out: direct, frames: 3, export: 'obj', meshDetail: 2 });
  const again = async (options, used = graph) =>
    runHere(used, { fromCache: cache, export: 'obj', ...options }, await cachedFrames(cache));
  const surfaces = (folder) => Object.entries(hashesIn(folder)).filter(([name]) => name.endsWith('.obj'));
  await again({});
  expect(surfaces(cache)).not.toEqual(surfaces(direct));
  expect(await refusal(() => again({ meshDetail: 2 }))).toContain('already has surface_0000.obj. Add --overwrite');
  // Any step under this gravity would change the frames.
  await again({ meshDetail: 2, overwrite: true }, withSettings(graph, { gravity: [9, 9, 0] }));
  expect(said.at(-1)).toContain('the cache was made with another graph: gravity was');
  expect([surfaces(cache).length, surfaces(cache)]).toEqual([4, surfaces(direct)]);
  const { sequences } = JSON.parse(readFileSync(join(cache, 'sluice.json'), 'utf8'));
  expect(sequences.map(({ files }) => files)).toEqual(['particles_####.ply', 'surface_####.obj']);
  expect(await refusal(() => again({ out: fresh() }, withSettings(graph, { dim: 3 })))).toContain('no fitting state');
  expect(await refusal(() => cachedFrames(fresh()))).toContain('Run with --export cache');
});

test('the last checkpoints do not replace the probes of a whole run', async () => {
  const out = fresh();
  await pour(out, { export: 'csv' });
  const [before, cached] = [hashesIn(out), await cachedFrames(out)];
  expect(await refusal(() => runHere(POURING, { fromCache: out, export: 'csv' }, cached))).toContain(
    'already has probes.csv. Add --overwrite',
  );
  expect(hashesIn(out)).toEqual(before);
});

test('a sequence that starts where a run is resumed says so', async () => {
  const out = fresh();
  await pour(out, { frames: 1 });
  await pour(out, { frames: 2, resume: true, export: 'ply,npy' });
  expect(said.filter((line) => line.startsWith('Warning'))).toEqual([
    expect.stringContaining('particles_####.npy, so it starts at frame 1.'),
  ]);
});

test('a run that has begun again over a cache resumes from its own last frame', async () => {
  const out = fresh();
  await pour(out, { export: 'cache' });
  const write = OutputFolder.prototype.write;
  const killed = vi.spyOn(OutputFolder.prototype, 'write').mockImplementation(function (files) {
    return files.some(({ name }) => name === 'particles_0002.ply')
      ? Promise.reject(new Error('killed'))
      : write.call(this, files);
  });
  await expect(pour(out)).rejects.toThrow('killed');
  killed.mockRestore();
  await runHere(POURING, { out, frames: 4, resume: true });
  expect(said).toContain('Resuming from frame 1.');
  expect(visible(out).filter((name) => name.endsWith('.ply'))).toHaveLength(5);
});

test('a sequence is not renumbered in place', async () => {
  const out = fresh();
  await pour(out);
  expect(await refusal(() => pour(out, { startFrame: 2 }))).toContain('particles_####.ply with another start frame');
  await pour(out, { startFrame: 2, overwrite: true });
  expect(hashesIn(out)).toEqual(await unbroken({ startFrame: 2 }));
});

const SAMPLE = new URL('samples/checkpoint-version-1.sluice', import.meta.url);

test('a checkpoint of version 1 resumes', async () => {
  const out = fresh();
  copyFileSync(SAMPLE, join(out, 'checkpoint_0001.sluice'));
  const { simulation, history } = await runHere(POURING, { out, frames: 2, resume: true });
  const particles = await read(simulation, 'end.particles');
  expect(said).toEqual(['Resuming from frame 1.']);
  expect([particles.length, history.time]).toEqual([768, [0, 1 / 24, 2 / 24]]);
  expect(particles[0].position[0]).toBeGreaterThan(0.5);
  expect(existsSync(join(out, 'particles_0002.ply'))).toBe(true);
});

test('a checkpoint from a later release says so', () => {
  const bytes = readFileSync(SAMPLE);
  bytes.write('2', 'sluice-checkpoint '.length);
  bytes.writeUInt32BE(checksumOf([bytes.subarray(0, -4)]), bytes.length - 4);
  expect(() => decodeCheckpoint(bytes, 'c', '')).toThrow('version 2, from a newer Sluice');
});
