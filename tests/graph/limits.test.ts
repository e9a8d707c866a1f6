import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { library } from '../../nodes/index.ts';
import { compileWithoutGpu } from '../../src/eval/check.ts';
import { LIMITS } from '../../src/graph/limits.ts';
import { embed } from '../../src/io/embed.ts';
import { readEmbedded } from '../../src/io/embedded.ts';
import { loadGraph, parseGraph } from '../../src/library/node.ts';
import { folderWith, graphText } from '../cli/sluice.ts';
import { encodingsOf } from '../support/encodings.ts';

const TITLE = 'Волна 波 🌊';
const TEXT = JSON.stringify(JSON.parse(graphText({ ball: { type: 'sphere' } }, { title: TITLE })), null, 2);
const maths = (count) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`m${at}`, { type: 'math' }]));

test.each(Object.entries(encodingsOf(TEXT)))('a file with %s loads whole', async (_, bytes) => {
  const { cwd } = folderWith({ 'мои сцены/波 1.json': bytes });
  for (const graph of [await loadGraph(join(cwd, 'мои сцены/波 1.json')), parseGraph(bytes)])
    expect(JSON.parse(graph.serialize())).toEqual(JSON.parse(TEXT));
});

test('text that kept its byte-order mark loads', () => {
  expect(parseGraph(`\uFEFF${TEXT}`).serialize()).toContain(TITLE);
});

test('the command reads UTF-16, with spaces and other alphabets in each path', () => {
  const text = graphText({ mesh: { type: 'import-mesh', params: { file: 'сетка 1.obj' } } });
  const { json, refusal, cwd } = folderWith({ 'мои сцены/波 1.json': encodingsOf(text)['UTF-16 LE'], 'huge.json': '' });
  expect(json(['check', 'мои сцены/波 1.json']).valid).toBe(true);
  // Sparse, and too large for Node to read at all.
  truncateSync(join(cwd, 'huge.json'), 3 * 2 ** 30);
  expect(refusal('edit huge.json')).toMatch(/huge.json is over 400 MiB/);
});

test('size, nodes and brackets are taken up to their limits, and refused beyond', () => {
  expect(() => parseGraph(new Uint8Array(LIMITS.fileMiB * 2 ** 20 + 1))).toThrow(/over 400 MiB/);
  const groups = { few: { nodes: maths(1), outputs: {} } };
  expect(() => parseGraph(graphText(maths(LIMITS.nodes - 1), { groups }))).not.toThrow();
  expect(() => parseGraph(graphText(maths(LIMITS.nodes), { groups }))).toThrow(/10001 nodes, and the limit is 10000/);
  const nested = (depth) =>
    graphText({}, { layout: { '': { a: 0 } } }).replace(
      '"a":0',
      `"a":${'['.repeat(depth - 3)}${']'.repeat(depth - 3)}`,
    );
  expect(() => parseGraph(nested(LIMITS.jsonDepth))).not.toThrow();
  for (const content of [nested(LIMITS.jsonDepth + 1), nested(100_000), JSON.parse(nested(100_000))])
    expect(() => parseGraph(content)).toThrow(/more than 64 deep/);
});

test('a file inside a graph is refused by its size, before it is unpacked, or if it lies about it', async () => {
  const packed = Buffer.from(embed(new Uint8Array(10)), 'base64');
  packed.writeUint32LE(LIMITS.embeddedMiB * 2 ** 20 + 1, packed.length - 4);
  const read = () => readEmbedded({ 'a.obj': packed.toString('base64') }, 'a.obj');
  await expect(read()).rejects.toThrow(/"a.obj".*over 1024 MiB/);
  packed.writeUint32LE(5, packed.length - 4);
  await expect(read()).rejects.toThrow(/"a.obj".*damaged/);
});

/** Groups inside groups, each of which uses the next `uses` times. */
function compileNested(depth, uses) {
  const groups = {};
  for (let level = 1; level <= depth; level++) {
    const names = level === depth ? [] : ['a', 'b'].slice(0, uses);
    const inner = Object.fromEntries(names.map((name) => [name, { type: 'group', group: `g${level + 1}` }]));
    const sum = { type: 'math', inputs: Object.fromEntries(names.map((name) => [name, `${name}.value`])) };
    groups[`g${level}`] = { nodes: { ...inner, sum }, outputs: { value: { type: 'Number', from: 'sum.number' } } };
  }
  const nodes = { top: { type: 'group', group: 'g1' }, total: { type: 'probe', inputs: { value: 'top.value' } } };
  return compileWithoutGpu(JSON.parse(graphText(nodes, { groups })), library);
}

test('groups nest up to their limit, and a small file that opens into a billion nodes is refused', async () => {
  await compileNested(LIMITS.groupDepth, 1);
  await expect(compileNested(LIMITS.groupDepth + 1, 1)).rejects.toThrow(/more than 40 groups deep/);
  await expect(compileNested(30, 2)).rejects.toThrow(/Node "top".*more than 50000 nodes/);
});

test('the manual states each limit', () => {
  const stated = readFileSync(new URL('../../docs/graphs.md', import.meta.url), 'utf8').split('and limits')[1];
  for (const limit of Object.values(LIMITS)) expect(stated.replaceAll(',', '')).toContain(`| ${limit} `);
});
