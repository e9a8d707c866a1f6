import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { cssStops } from '../../src/view/colour-maps.ts';
import { math, node, probe, simulationEnd } from '../support/graphs.ts';
import { folderWith, graphText } from './sluice.ts';

const wave = readFileSync(new URL('../../examples/carried-wave.json', import.meta.url), 'utf8');

/** Its probe starts at `first`, and gains `by` each frame. */
function counter({ first = 0, by = 1, name = 'total', title = 'Counter' } = {}) {
  const nodes = {
    sim: node('simulation', { x: first, fps: 4, frames: 4 }),
    add: math('a + b', { a: 'sim.x', b: by }),
    end: simulationEnd({ x: 'add.number' }),
    total: { ...probe('end.x'), params: { name } },
  };
  return graphText(nodes, { title });
}

/** The colour in the middle of each picture of a grid. */
async function middlesOf(svg) {
  const middleOf = async ([, data]) => {
    const image = await loadImage(Buffer.from(data, 'base64'));
    const context = createCanvas(1, 1).getContext('2d');
    context.drawImage(image, -image.width / 2, -image.height / 2);
    return [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  };
  return Promise.all([...String(svg).matchAll(/base64,([^"]+)/g)].map(middleOf));
}

const near = (css) => (colour) =>
  colour.every((value, at) => Math.abs(value - Number.parseInt(css.substr(1 + 2 * at, 2), 16)) < 14);

test('under a light box the weak branch fails, while the parent and an unchanged fork carry on with the same bits', () => {
  const { sluice, read } = folderWith();
  const scene = 'floating-box --set dim=2 --set resolution=16 --set density=200 --set coupling=monolithic';
  const { status, stdout } = sluice(
    `compare ${scene} --fork-at 4 --frames 12 --with coupling=weak --with coupling=monolithic --pictures 0 --out c --json`,
  );
  const [parent, weak, same] = JSON.parse(stdout).branches;
  expect([status, parent.status, parent.frames]).toEqual([1, 'done', 12]);
  expect(weak).toMatchObject({ status: 'failed', identical: false, frames: weak.failure.frame - 1 });
  expect(weak.failure.frame).toBeGreaterThan(4);
  expect(weak.failure.message).toMatch(/weak coupling has blown up/);
  expect(weak.probes.submerged.slice(0, 5)).toEqual(parent.probes.submerged.slice(0, 5));
  expect(weak.differences['particles: velocity'].rms.at(-1)).toBeGreaterThan(0);
  expect(weak.notes.join()).not.toMatch(/first state/);
  expect(same).toMatchObject({
    status: 'done',
    identical: true,
    notes: [],
    probes: parent.probes,
    steps: parent.steps,
  });
  expect(same.differences['particles: velocity'].largest).toEqual(Array(9).fill(0));
  expect(same.secondsPerStep).toBeGreaterThan(0);
  expect(String(read('c/report.html'))).toContain('weak coupling has blown up');
  expect(String(read('c/probe-submerged.svg'))).toContain(`>coupling=weak (failed at frame ${weak.failure.frame})<`);
}, 120_000);

test('variants change vectors, replace nodes and have other frame rates, and say what a fork does not carry out', () => {
  const { sluice } = folderWith({ 'wave.json': wave });
  const variants = [
    '--with flow.mean=-1,0,0 --and sim.fps=16',
    '--with carry:=diffuse --and carry.diffusivity=0',
    '--with wave.code=value=2.0;',
    '--with resolution=8',
    '--with carry:=wgsl:grid --and carry.code=value=value/floor(position.x);',
  ];
  const { stdout, stderr } = sluice(
    `compare wave.json --set resolution=32 --fork-at 1 --frames 2 --pictures 0 ${variants.join(' ')} --json`,
  );
  expect(stdout, stderr).not.toBe('');
  const { branches } = JSON.parse(stdout);
  const [parent, back, still, restarted, coarse, divided] = branches;
  expect(parent.probes.gauge).toEqual([1, Math.SQRT1_2, 0].map((value) => expect.closeTo(value, 1)));
  expect(back.time).toEqual([0, 0.125, 0.1875, 0.25]);
  expect(back.probes.gauge.at(-1)).toBeCloseTo(1, 1);
  // A cosine against a sine.
  expect(back.differences.field).toMatchObject({ time: [0.125, 0.25], rms: [0, expect.closeTo(1, 1)] });
  expect(still.probes.gauge[2]).toBe(parent.probes.gauge[1]);
  expect(still.notes).toEqual([expect.stringMatching(/Replacing "carry" drops the wires of velocity/)]);
  expect(restarted).toMatchObject({
    identical: true,
    notes: [expect.stringMatching(/no effect.*first state of "field"/)],
  });
  expect(divided.failure).toMatchObject({
    frame: 2,
    node: 'carry',
    message: expect.stringMatching(/first to blow up: cell \(0, 0\)/),
  });
  expect(coarse.notes).toEqual([
    expect.stringMatching(/"field", so that starts afresh/),
    expect.stringMatching(/No difference/),
  ]);
});

test('pictures share the range of their colour bar, and so do their differences', async () => {
  const { text, read } = folderWith({ 'wave.json': wave });
  const flat = (value) => `wave.code=value=${value}+0.01*position.x;`;
  text(`compare wave.json --set resolution=8 --set ${flat(0)} --with ${flat(4)} --with ${flat(2)} --frames 0 --out c`);
  const [viridis, coolwarm] = [cssStops('viridis'), cssStops('coolwarm')];
  const states = await middlesOf(read('c/pictures.svg'));
  expect([0, 8, 4].map((stop, row) => near(viridis[stop])(states[row]))).toEqual([true, true, true]);
  expect(String(read('c/pictures.svg'))).toMatch(/>3<\/text>\n<text[^>]*>4<\/text>\n<text[^>]*>field</);
  const differences = await middlesOf(read('c/pictures-field.svg'));
  expect([8, 6].map((stop, row) => near(coolwarm[stop])(differences[row]))).toEqual([true, true]);
});

test("graph files run from their own starts or the parent's state, and users' text stays text", () => {
  const name = '=../<b>&"\u0001';
  const files = {
    'a.json': counter({ name, title: '</title><script>' }),
    'b.json': counter({ name, first: 100, by: 10 }).replace(/"end\b/g, '"finish'),
    'c.json': counter(),
    'out/notes.txt': 'mine',
  };
  const { json, read, cwd } = folderWith(files);
  const own = json(['compare', 'a.json', 'b.json', '--label', '=1+1', '--label', '<img src=x>', '--out', 'out']);
  expect(own.branches[1].probes[name]).toEqual([100, 110, 120, 130, 140]);
  expect(own.branches[1].differences.x.largest).toEqual([100, 109, 118, 127, 136]);
  const stem = `out/probe-${'_'.repeat(5)}b${'_'.repeat(4)}`;
  expect(String(read(`${stem}.csv`))).toMatch(/^time \(s\),"'=1\+1: .*\r\n0,0,100\r\n0.25,1,110\r\n/);
  const page = String(read('out/report.html'));
  for (const markup of [page, String(read(`${stem}.svg`))]) {
    expect(markup).toContain('&#60;img src=x&#62;');
    expect(['<img', '<b>&"', '</title><script>', '\u0001'].filter((text) => markup.includes(text))).toEqual([]);
  }
  expect(page.match(/href="(?!data:|#)/g)).toBeNull();

  const forked = json('compare c.json b.json --fork-at 2 --out out');
  expect(forked.branches[1].probes).toEqual({ [name]: [null, null, 2, 12, 22] });
  expect(forked.branches[1].notes).toEqual([expect.stringMatching(/also to the first state of "x"/)]);
  const last = json('compare c.json --with add.b=2 --out out');
  expect(readdirSync(join(cwd, 'out')).sort()).toEqual(['.sluice-files', 'notes.txt', ...last.files].sort());
});

test('bad input is refused before anything runs, and a file of the user is never replaced', () => {
  const { refusal, read } = folderWith({ 'a.json': counter(), 'out/probe-total.csv': 'mine' });
  expect(refusal('compare a.json')).toMatch(/nothing to compare with/);
  expect(refusal('compare a.json --with add.b=2 --and add:=maths')).toMatch(/In "add.b=2, add:=maths".*mean "math"/);
  expect(refusal('compare a.json --with add.b=2 --fork-at 4')).toMatch(/leaves nothing to run/);
  expect(refusal('compare a.json --with add.b=2 --out out')).toMatch(/probe-total.csv" is in the way/);
  expect(String(read('out/probe-total.csv'))).toBe('mine');
});
