import { expect, test } from 'vitest';
import { library } from '../../nodes/index.ts';
import { InputError } from '../../src/errors.ts';
import { withFilesEmbedded, withoutUnusedFiles } from '../../src/io/bundle.ts';
import { embed } from '../../src/io/embed.ts';
import { readEmbedded } from '../../src/io/embedded.ts';
import { graphOf } from '../support/graphs.ts';

const bytesOf = (text) => new TextEncoder().encode(text);
const GLTF = {
  asset: { version: '2.0' },
  scenes: [{ nodes: [0] }],
  nodes: [{ mesh: 0 }],
  meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
  accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: 'VEC3' }],
  bufferViews: [{ buffer: 0, byteLength: 36 }],
  buffers: [{ uri: 'my%20data.bin' }],
};
const DISK = {
  'a.obj': bytesOf('a'),
  'b.obj': bytesOf('b'),
  'c.obj': bytesOf('c'),
  'unnamed.obj': bytesOf('d'),
  'parts/sail.gltf': bytesOf(JSON.stringify(GLTF)),
  'parts/my data.bin': new Uint8Array(new Float32Array([0, 0, 0, 1, 0, 0, 0, 1, 0]).buffer),
};
const readFile = async (path) => DISK[path] ?? Promise.reject(new InputError('no such file'));
const importing = (file) => ({ type: 'import-mesh', params: { file } });

test('each file that a graph may read is embedded, a .gltf with its .bin, and a missing one is passed over', async () => {
  const graph = graphOf(
    {
      one: importing({ param: 'shape' }),
      two: importing({ expr: "1 ? 'b.obj' : 'c.obj'" }),
      three: importing('gone.obj'),
    },
    {
      params: { shape: { type: 'file', default: 'a.obj' }, note: { type: 'text', default: 'unnamed.obj' } },
      groups: { boat: { nodes: { sail: importing('parts/sail.gltf') }, outputs: {} } },
      files: { 'c.obj': embed(bytesOf('kept')) },
    },
  );
  const bundled = await withFilesEmbedded(graph, library, readFile);
  const { 'unnamed.obj': _, ...wanted } = { ...DISK, 'c.obj': bytesOf('kept') };
  const held = Object.keys(bundled.files).map(async (name) => [name, await readEmbedded(bundled.files, name)]);
  expect(Object.fromEntries(await Promise.all(held))).toEqual(wanted);
  expect(await withoutUnusedFiles(bundled)).toEqual(bundled);
});

test('files that nothing names are dropped, but not those of an unknown node', async () => {
  const files = Object.fromEntries(Object.entries(DISK).map(([name, bytes]) => [name, embed(bytes)]));
  const graph = graphOf({ later: { type: 'import-cloth', params: { source: 'b.obj' } } }, { files });
  expect(Object.keys((await withoutUnusedFiles(graph)).files)).toEqual(['b.obj']);
  expect(await withoutUnusedFiles({ ...graph, nodes: {} })).not.toHaveProperty('files');
});
