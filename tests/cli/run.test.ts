import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { box, cornersOf } from '../io/shapes.ts';
import { math, node, probe, simulationEnd } from '../support/graphs.ts';
import { folderWith, graphText, SMALL } from './sluice.ts';

function stlText(mesh) {
  const corners = cornersOf(mesh).flat(2);
  const vertex = (at) => `vertex ${corners.slice(at, at + 3).join(' ')}\n`;
  const facet = (at) =>
    `facet normal 0 0 0\nouter loop\n${[0, 3, 6].map((k) => vertex(at + k)).join('')}endloop\nendfacet\n`;
  return `solid model\n${Array.from({ length: corners.length / 9 }, (_, i) => facet(9 * i)).join('')}endsolid model\n`;
}

function expectPicture(png, width, height) {
  expect([png.toString('latin1', 0, 8), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
    '\x89PNG\r\n\x1a\n',
    width,
    height,
  ]);
  const data = png.indexOf('IDAT') + 4;
  const rows = inflateSync(png.subarray(data, data + png.readUInt32BE(data - 8)));
  expect(rows.length).toBe(height * (1 + width * { 2: 3, 6: 4 }[png[25]]));
  // A blank picture has a handful of byte values, whatever its filter.
  expect(new Set(rows).size).toBeGreaterThan(50);
}

function readPoints(ply) {
  const body = ply.indexOf('end_header\n') + 'end_header\n'.length;
  const header = ply.toString('latin1', 0, body);
  const names = [...header.matchAll(/^property \w+ (\w+)$/gm)].map((match) => match[1]);
  const length = Number(/^element vertex (\d+)$/m.exec(header)[1]);
  expect(ply.length).toBe(body + 4 * names.length * length);
  expect(names).toEqual(expect.arrayContaining(['x', 'y', 'z', 'vx', 'vy', 'vz', 'id']));
  return Array.from({ length }, (_, row) => [0, 1, 2].map((k) => ply.readFloatLE(body + 4 * (row * names.length + k))));
}

test('run --json prints one object of the documented shape, and writes no file', () => {
  const { sluice, cwd } = folderWith();
  const { status, stdout, stderr } = sluice(`run dam-break ${SMALL} --frames 2 --json`);
  const result = JSON.parse(stdout);
  const series = Array(3).fill(expect.any(Number));
  expect(Object.keys(result).join()).toBe('adapter,frames,steps,particles,seconds,time,probes,warnings');
  expect(result).toMatchObject({ frames: 2, time: [0, 1 / 24, 2 / 24], warnings: [] });
  const names = ['front', 'height', 'volume', 'energy', 'pressureIterations', 'insideSolid'];
  expect(result.probes).toEqual(Object.fromEntries(names.map((name) => [name, series])));
  expect(Math.min(result.steps - 1, result.particles, result.seconds)).toBeGreaterThan(0);
  expect([status, stderr, readdirSync(cwd)]).toEqual([0, `Adapter: ${result.adapter}\n`, []]);
});

test('a dam break against a mesh writes pictures and particles', () => {
  const { text, read, cwd } = folderWith({ 'some-model.stl': stlText(box([0, 0, 0], [30, 20, 20])) });
  const small = '--set resolution=14 --set view.width=160 --set view.height=90 --set fps=6';
  const summary = text(`run dam-break --set obstacle=some-model.stl --frames 2 --out out --export png,ply ${small}`);
  const numbered = (stem, format) => [0, 1, 2].map((frame) => `${stem}_000${frame}.${format}`);
  expect(readdirSync(join(cwd, 'out')).sort()).toEqual([
    '.sluice-files',
    ...numbered('checkpoint', 'sluice').slice(1),
    ...numbered('frame', 'png'),
    ...numbered('particles', 'ply'),
    'sluice.json',
  ]);
  for (const name of numbered('out/frame', 'png')) expectPicture(read(name), 160, 90);
  expect(read('out/frame_0002.png').equals(read('out/frame_0000.png'))).toBe(false);
  const [first, , last] = numbered('out/particles', 'ply').map((name) => readPoints(read(name)));
  expect(summary).toContain(`with ${last.length} particles`);
  expect(summary).toMatch(/insideSolid +0 +0\n/);
  expect(Math.max(...first.map(([x]) => x))).toBeLessThanOrEqual(0.48);
  expect(Math.max(...last.map(([x]) => x))).toBeGreaterThan(0.8);
  expect(last.filter((point) => !point.every((x, axis) => x > 0 && x < [1.6, 1.03, 0.8][axis]))).toEqual([]);
});

test('view.show picks what the picture shows', () => {
  const { text, read } = folderWith();
  const pictures = ['surface', 'particles', 'slice'].map((show) => {
    text(
      `run dam-break ${SMALL} --frames 0 --out ${show}/new --set view.show=${show} --set view.width=120 --set view.height=80`,
    );
    const png = read(`${show}/new/frame_0000.png`);
    expectPicture(png, 120, 80);
    return png.toString('hex');
  });
  expect(new Set(pictures).size).toBe(3);
});

test('a failing simulation exits with 1, and names the node and the frame', () => {
  const nodes = {
    sim: node('simulation', { left: 2 }),
    less: math('a - 1', { a: 'sim.left' }),
    end: simulationEnd({ left: 'less.number' }),
    ratio: math('1 / a', { a: 'end.left' }),
    watched: probe('ratio.number'),
  };
  const { status, stdout, stderr } = folderWith({ 'g.json': graphText(nodes) }).sluice('run g.json --json');
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^Adapter: .*\nError: Node "watched", frame 2: .*not finite.*\n$/);
});

test('warnings reach both stderr and the JSON', () => {
  const { status, stdout, stderr } = folderWith().sluice(`run dam-break ${SMALL} --frames 1 --set column=0,0,0 --json`);
  const { warnings, particles } = JSON.parse(stdout);
  expect([status, particles, warnings]).toEqual([0, 0, [expect.stringContaining('has no room for a particle')]]);
  expect(stderr).toContain(`Warning: ${warnings[0]}\n`);
});

test('bench times each node', () => {
  const { text, json } = folderWith();
  const line = `bench ${SMALL} --skip 0 --frames 1`;
  const { nodes, particles, kernels, copyRate } = json(line);
  expect(particles).toBeGreaterThan(0);
  expect(copyRate).toBeGreaterThan(1e8);
  // G2P reads a position, and writes a velocity and its gradient: 8 floats in 2D. The grid is small beside that.
  const { bytesPerSecond, milliseconds } = kernels.find(({ name }) => name.startsWith('transfer/g2p_faces'));
  expect((bytesPerSecond * milliseconds) / 1000 / particles).toSatisfy((bytes) => bytes > 32 && bytes < 100);
  expect(nodes.map((row) => row.node)).toContain('liquid/p2g');
  expect(nodes.reduce((total, { share }) => total + share, 0)).toBeCloseTo(1);
  const printed = text(line);
  expect(printed).toMatch(/^liquid\/p2g +[\d.]+ +[\d.]+% +\d+$/m);
  expect(printed).toMatch(/\| Adapter +\| \w.*\n\| Kernel .*Of the copy rate \|(\n\|[^\n]*\|){11}\n$/s);
});
