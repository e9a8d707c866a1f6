import { Document, NodeIO } from '@gltf-transform/core';
import { expect, test } from 'vitest';
import { measureMesh } from '../../src/data/mesh.ts';
import { expectRefusal, read } from './files.ts';
import { box, cornersOf, signedVolume } from './shapes.ts';

const cube = box();
const BUFFER = Buffer.concat([new Float32Array(cube.positions), cube.triangles].map((a) => Buffer.from(a.buffer)));

/** A cube's glTF text, after `edit` has changed its JSON. */
function gltf(edit = (_json) => {}) {
  const json = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1, material: 5 }] }],
    images: [{ uri: 'missing.png' }],
    accessors: [
      { bufferView: 0, componentType: 5126, count: 8, type: 'VEC3' },
      { bufferView: 1, componentType: 5125, count: 36, type: 'SCALAR' },
    ],
    bufferViews: [
      { buffer: 0, byteLength: 96 },
      { buffer: 0, byteOffset: 96, byteLength: 144 },
    ],
    buffers: [{ uri: `data:application/octet-stream;base64,${BUFFER.toString('base64')}` }, { uri: 'unused.bin' }],
  };
  edit(json);
  return JSON.stringify(json, null, 1);
}

/** A gltf() with the value at each dotted path replaced. */
const gltfWith = (changes) =>
  gltf((json) => {
    for (const [path, value] of Object.entries(changes)) {
      const keys = path.split('.');
      keys.slice(0, -1).reduce((object, key) => object[key], json)[keys.at(-1)] = value;
    }
  });

/** Written by another library, with interleaved vertices: a turned parent, and a mirrored child that shares its mesh. */
async function glb() {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, array) => document.createAccessor('', buffer).setType(type).setArray(array);
  const primitive = document
    .createPrimitive()
    .setAttribute('NORMAL', accessor('VEC3', new Float32Array(24).fill(9)))
    .setAttribute('POSITION', accessor('VEC3', new Float32Array(cube.positions)))
    .setIndices(accessor('SCALAR', new Uint16Array(cube.triangles)));
  const mesh = document.createMesh('cube').addPrimitive(primitive);
  const child = document.createNode('child').setMesh(mesh).setScale([-2, 1, 1]).setTranslation([5, 0, 0]);
  const parent = document.createNode('parent').setMesh(mesh).setRotation([0, 0, Math.SQRT1_2, Math.SQRT1_2]);
  document.createScene().addChild(parent.addChild(child));
  document.createNode('offstage').setMesh(mesh);
  return new NodeIO().writeBinary(document);
}

test.each([
  ['a data URI', gltf()],
  ['UTF-16', Buffer.from(`\ufeff${gltf()}`, 'utf16le')],
  ['no scene', gltfWith({ scenes: undefined })],
  ['no nodes', gltfWith({ scenes: undefined, nodes: undefined })],
  ['a required texture extension', gltfWith({ extensionsRequired: ['KHR_texture_basisu'] })],
  ['compression with a fallback', gltfWith({ extensionsUsed: ['KHR_draco_mesh_compression'] })],
  ['a skin', gltfWith({ 'nodes.0.skin': 0, 'nodes.0.scale': [9, 9, 9] })],
])('reads a cube with %s', async (_, content) => {
  expect(cornersOf(await read({ 'a.GLTF': content }))).toEqual(cornersOf(cube));
});

test.each([
  ['models/a.gltf', 'bin/my%20cube.bin', 'models/bin/my cube.bin'],
  ['C:\\models\\a.gltf', '100%.bin', 'C:\\models\\100%.bin'],
])('%s finds its side-car buffer', async (path, uri, sideCar) => {
  const text = gltfWith({ 'buffers.0.uri': uri });
  expect(cornersOf(await read({ [path]: text, [sideCar]: BUFFER }))).toEqual(cornersOf(cube));
  await expect(read({ [path]: text })).rejects.toThrow(new Error(`No file ${sideCar}`));
  await expectRefusal({ [path]: text, [sideCar]: BUFFER.subarray(0, 100) }, /truncated: buffer ".*bin"/);
});

test('node transforms nest, and mirrored nodes still face outwards', async () => {
  const files = { 'a.glb': await glb() };
  const child = await read(files, { objects: ['child'] });
  expect(child.objects).toEqual(['parent', 'cube', 'child']);
  const near = (point) => point.map((x) => expect.closeTo(x));
  expect(measureMesh(child)).toMatchObject({ min: near([-1, 3, 0]), max: near([0, 5, 1]) });
  expect(signedVolume(child)).toBeCloseTo(2);
  for (const name of ['parent', 'cube']) expect(signedVolume(await read(files, { objects: [name] }))).toBeCloseTo(3);
});

test('a node matrix', async () => {
  const text = gltfWith({ 'nodes.0.matrix': [0, 2, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 5, 6, 7, 1] });
  const mesh = await read({ 'a.gltf': text });
  expect(measureMesh(mesh)).toMatchObject({ min: [5, 6, 7], max: [6, 8, 8] });
  expect(signedVolume(mesh)).toBeCloseTo(2);
});

test.each([
  ['strip', 5, [0, 1, 2, 1, 3, 2, 2, 3, 4]],
  ['fan', 6, [0, 1, 2, 0, 2, 3, 0, 3, 4]],
])('a %s with no indices', async (_, mode, triangles) => {
  const text = gltfWith({ 'meshes.0.primitives.0': { attributes: { POSITION: 0 }, mode }, 'accessors.0.count': 5 });
  expect([...(await read({ 'a.gltf': text })).triangles]).toEqual(triangles);
});

test('sparse and normalized positions', async () => {
  const text = gltf((json) => {
    json.buffers[1].uri = 'short.bin';
    json.bufferViews.push({ buffer: 1, byteLength: 56 });
    const indices = { bufferView: 2, byteOffset: 48, componentType: 5123 };
    const sparse = { count: 1, indices, values: { bufferView: 2, byteOffset: 50 } };
    json.accessors[0] = { bufferView: 2, componentType: 5122, normalized: true, count: 8, type: 'VEC3', sparse };
  });
  const shorts = new Int16Array([...cube.positions.map((x) => 32767 * x), 7, -32767, 0, 0]);
  const mesh = await read({ 'a.gltf': text, 'short.bin': shorts.buffer });
  expect([...mesh.positions]).toEqual([...cube.positions.subarray(0, 21), -1, 0, 0]);
});

test.each([
  [{ extensionsRequired: ['KHR_draco_mesh_compression'] }, /compressed with "KHR_draco/],
  [{ extensionsRequired: ['EXT_meshopt_compression'] }, /compressed with "EXT_meshopt/],
  [{ extensionsUsed: ['EXT_mesh_gpu_instancing'] }, /instancing/],
  [{ 'asset.version': '1.0' }, /glTF 2\.0/],
  [{ asset: undefined }, /not valid glTF: asset/],
  [{ 'buffers.0.uri': 'https://example.invalid/a.bin' }, /not a relative path/],
  [{ 'buffers.0.uri': '%2F%2Fexample.invalid/a.bin' }, /not a relative path/],
  [{ 'buffers.0.uri': 'data:;base64,?' }, /base64/],
  [{ 'accessors.0.count': 4e12 }, /do not fit/],
  [{ 'accessors.0.count': 4e12, 'accessors.0.bufferView': undefined }, /no data/],
  [{ 'accessors.0.count': 7 }, /index 7 is out of range/],
  [{ 'accessors.1.count': 35 }, /whole triangles/],
  [{ 'bufferViews.0.byteLength': 4e12 }, /truncated/],
  [{ 'nodes.0.children': [0] }, /own ancestor/],
  [{ 'nodes.0.mesh': 3 }, /mesh 3/],
  [{ 'nodes.0.scale': [1e300, 1, 1] }, /not finite/],
  [{ 'meshes.0.primitives.0.mode': 0 }, /point cloud/],
])('refuses %j', (changes, message) => expectRefusal({ 'a.gltf': gltfWith(changes) }, message));

test('a file is refused wherever it is cut', async () => {
  for (const [path, bytes] of Object.entries({ 'a.glb': await glb(), 'a.gltf': Buffer.from(gltf()) })) {
    for (let end = 4; end < bytes.length; end += 3)
      await expectRefusal({ [path]: bytes.subarray(0, end) }, /truncated/);
  }
});
