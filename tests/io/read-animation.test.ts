import { NodeIO } from '@gltf-transform/core';
import { describe, expect, test } from 'vitest';
import { meshNames } from '../../editor/files/pick.ts';
import { library } from '../../nodes/index.ts';
import { poseAt } from '../../src/data/rig-pose.ts';
import { splitRigid, sweepOf } from '../../src/data/rig-survey.ts';
import { InputError } from '../../src/errors.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { copyNodes, pasteNodes } from '../../src/graph/fragment.ts';
import { withFilesEmbedded, withoutUnusedFiles } from '../../src/io/bundle.ts';
import { embed } from '../../src/io/embed.ts';
import { readMesh } from '../../src/io/read-mesh.ts';
import { expectClose } from '../nodes/harness.ts';
import { objText } from '../scenes/scene.ts';
import { graphOf, refusal } from '../support/graphs.ts';
import { everything, Rigged, referencePose, turn } from './animated.ts';
import { expectRefusal, read } from './files.ts';
import { box, sphere } from './shapes.ts';

const slide = (rig, node, x, clip) =>
  rig.animate(
    node,
    'translation',
    [0, 1],
    [
      [0, 0, 0],
      [x, 0, 0],
    ],
    'LINEAR',
    clip,
  );

describe('glTF', () => {
  test('is posed for set-up as the specification says, whole or by object', async () => {
    const rig = everything();
    const files = { 'a.glb': await rig.glb() };
    for (const only of [undefined, 'ball']) {
      const mesh = await read(files, { objects: only && [only] });
      expectClose([...mesh.positions], [...referencePose(rig.document, 0, only).positions], 1e-6);
      for (const time of [0.3, 1, 1.25, 1.6, 9])
        expectClose([...poseAt(mesh.rig, time)], [...referencePose(rig.document, time, only).positions], 1e-6);
    }
  });

  test('with no animation stands still, in the pose of its skin and its default weights', async () => {
    const rig = everything();
    const pose = referencePose(rig.document, 1.1);
    for (const animation of rig.document.getRoot().listAnimations()) animation.dispose();
    const mesh = await read({ 'a.glb': await rig.glb() });
    expect(mesh.rig).toBeUndefined();
    expectClose([...mesh.positions], [...pose.positions], 1e-5);
  });

  test('plays together the clips that do not clash, or the one that is named', async () => {
    const rig = new Rigged();
    const [a, b, c] = ['a', 'b', 'c'].map((name) => rig.node(name, { mesh: box() }));
    slide(rig, a, 1, 'walk');
    slide(rig, a, 2, 'run');
    slide(rig, b, 3, 'wave');
    slide(rig, c, 0, 'wave');
    const files = { 'a.glb': await rig.glb() };
    const travel = async (clip) => {
      const positions = poseAt((await read(files, { clip })).rig, 1);
      return [positions[0], positions[24]];
    };
    expect([await travel(''), await travel('run'), await travel('2')]).toEqual([
      [1, 3],
      [2, 0],
      [0, 3],
    ]);
    expect((await read(files, { clip: 'none' })).rig).toBeUndefined();
    expect((await read(files, { objects: ['c'] })).rig).toBeUndefined();
    await expectRefusal(files, /no animation "rum".*"run"/, { clip: 'rum' });
  });

  test('takes rotations, weights and morphs that are packed small', async () => {
    const rig = new Rigged();
    const node = rig.node('a', { mesh: sphere(30) });
    rig.morph(node, ([x, y]) => [Number(y === 1 && x === 0), 0, 0]);
    rig
      .animate(node, 'rotation', [0, 1], [turn([0, 0, 1], 0), turn([0, 0, 1], 1)])
      .animate(node, 'weights', [0, 1], [0, 1]);
    const exact = referencePose(rig.document, 0.5).positions;
    const [rotation, weights] = rig.document
      .getRoot()
      .listAnimations()[0]
      .listSamplers()
      .map((each) => each.getOutput());
    rotation.setArray(Int16Array.from(rotation.getArray(), (part) => Math.round(32767 * part))).setNormalized(true);
    weights.setArray(Uint8Array.of(0, 255)).setNormalized(true);
    node.getMesh().listPrimitives()[0].listTargets()[0].getAttribute('POSITION').setSparse(true);
    expectClose([...poseAt((await read({ 'a.glb': await rig.glb() })).rig, 0.5)], [...exact], 1e-4);
  });

  test('has its rigid parts told from those that deform', async () => {
    const { rig, triangles } = await read({ 'a.glb': await everything().glb() });
    const { rigid, deforming } = splitRigid(rig, sweepOf(rig, triangles).typical);
    expect(rigid.map(({ mesh }) => [...mesh.triangles])).toEqual([[...box().triangles]]);
    expect(deforming.length).toBe(triangles.length - 36);
  });

  test.each([
    ['a missing sampler', (json) => (json.animations[0].channels[0].sampler = 99), /animation sampler 99.*"none"/],
    ['a missing node', (json) => (json.animations[0].channels[0].target.node = 99), /node 99.*"none"/],
    [
      'an unknown interpolation',
      (json) => (json.animations[0].samplers[0].interpolation = 'BEZIER'),
      /interpolation.*"none"/,
    ],
    [
      'too few values',
      (json) => json.accessors[json.animations[0].samplers[0].output].count--,
      /3 values where 4.*"none"/,
    ],
    [
      'keys out of order',
      (json) => (json.animations[0].samplers[0].input = json.animations[0].samplers[4].output),
      /out of order/,
    ],
    ['a joint beyond its skin', (json) => json.skins[0].joints.pop(), /joint 1 .* has 1 joints/],
    ['joints with no weights', (json) => delete json.meshes[2].primitives[0].attributes.WEIGHTS_1, /no WEIGHTS_1/],
    [
      'a joint that is its own parent',
      (json) => (json.skins[0].joints[0] = json.nodes.push({ children: [5] }) - 1),
      /own ancestor/,
    ],
  ])('with %s is refused', async (_, spoil, message) => {
    const { json, resources } = await new NodeIO().writeJSON(everything().document);
    spoil(json);
    const files = { 'a.gltf': JSON.stringify(json), ...resources };
    await expectRefusal(files, message);
    if (message.source.includes('none'))
      expect((await read(files, { clip: 'none' })).triangles.length).toBeGreaterThan(0);
  });
});

describe('a sequence', () => {
  const frame = (x) => objText(box([x, 0, 0], [x + 1, 1, 1]));
  const disk = (files, lists = true) =>
    Object.assign(
      async (path) => (path in files ? Buffer.from(files[path]) : Promise.reject(new InputError('no such file'))),
      lists ? { list: async (folder) => Object.keys(files).map((path) => path.slice(folder.length)) } : {},
    );
  const numbersOf = async (name, ...args) =>
    (await readMesh(name, disk(...args))).sequence?.map(({ number }) => number);

  test('is in the order of its numbers, whatever their width, start and gaps', async () => {
    const files = {
      'é 2/a.100.OBJ': frame(2),
      'é 2/a.57.OBJ': frame(0),
      'é 2/a.99.OBJ': frame(1),
      'é 2/a.b.OBJ': '',
      'é 2/a.58.mtl': '',
    };
    expect(await numbersOf('é 2/a.##.OBJ', files)).toEqual([57, 99, 100]);
  });

  test.each([0, 1, 1001])('that starts at %i is found where a folder cannot be listed', async (first) => {
    const numbers = [first, first + 1, first + 12];
    const files = Object.fromEntries(
      numbers.map((number) => [`a${String(number).padStart(4, '0')}.obj`, frame(number)]),
    );
    expect(await numbersOf('a####.obj', files, false)).toEqual(numbers);
  });

  test('gives way to a file with a # in its own name', async () => {
    expect(await numbersOf('part#.obj', { 'part#.obj': frame(0), 'part1.obj': frame(1) })).toBeUndefined();
  });

  test('may have its quads split the other way', async () => {
    const quads = (face) => `v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n${face}`;
    expect(
      await numbersOf('a#.obj', { 'a1.obj': quads('f 1 2 3\nf 1 3 4'), 'a2.obj': quads('f 1 2 4\nf 2 3 4') }),
    ).toEqual([1, 2]);
  });

  const ball = sphere(7);
  const count = ball.positions.length / 3;
  const renumbered = { ...ball, triangles: ball.triangles.map((vertex) => (vertex * 11) % count) };
  test.each([
    [{}, /"a#.obj": no file has that name/],
    [{ 'a1.obj': frame(0), 'a01.obj': frame(1) }, /"a1.obj" and "a01.obj" are both frame 1/],
    [
      { 'a1.obj': frame(0), 'a2.obj': objText(ball) },
      /"a2.obj": it has \d+ vertices.*first file has 8 vertices.*no remeshing/,
    ],
    [
      { 'a1.obj': objText(ball), 'a2.obj': objText(renumbered) },
      /"a2.obj": its vertices are not in the first file's order/,
    ],
    [{ 'a1.obj': frame(0), 'a2.obj': '' }, /"a2.obj": the file is empty/],
  ])('that cannot be followed is refused: %#', async (files, message) => {
    expect(await refusal(() => readMesh('a#.obj', disk(files)))).toMatch(message);
  });

  const importing = (files) => graphOf({ mesh: { type: 'import-mesh', params: { file: 'a#.obj' } } }, { files });
  const embedded = (files) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, embed(Buffer.from(text))]));

  test('is embedded whole, and kept while a node names it', async () => {
    const frames = { 'a7.obj': frame(0), 'a50.obj': frame(1) };
    const bundled = await withFilesEmbedded(importing(), library, disk({ ...frames, 'b1.obj': frame(2) }));
    expect(bundled.files).toEqual(embedded(frames));
    expect(await withoutUnusedFiles(importing(embedded({ ...frames, 'b1.obj': '' })))).toEqual(bundled);
    expect(await withFilesEmbedded(bundled, library, disk({ 'a8.obj': frame(3) }))).toEqual(bundled);
  });

  test('is copied with its node, and does not mingle with another of its name', () => {
    const source = importing(embedded({ 'a1.obj': frame(0), 'a2.obj': frame(1) }));
    const copied = copyNodes({ graph: source, level: source, catalog: library }, ['mesh'], new Map());
    const pasted = (graph) => editGraph(graph, library, (editor) => void pasteNodes(editor, copied, [0, 0])).graph;
    expect(pasted(source).files).toEqual(source.files);
    const { files, nodes } = pasted(importing(embedded({ 'a1.obj': frame(0), 'a3.obj': frame(5) })));
    expect(Object.keys(files).sort()).toEqual(['2/a1.obj', '2/a2.obj', 'a1.obj', 'a3.obj']);
    expect(Object.values(nodes).map(({ params }) => params.file)).toEqual(['a#.obj', '2/a#.obj']);
  });

  test.each([
    [
      ['w_0001.ply', 'w_0002.ply', 'w_0001.mtl', 'x.glb'],
      ['w_####.ply', 'x.glb'],
    ],
    [['v2_10.obj', 'v2_9.obj', 'v2_8.obj'], ['v2_#.obj']],
    [
      ['part1.obj', 'part2.obj', 'w_0001.obj'],
      ['part1.obj', 'part2.obj', 'w_0001.obj'],
    ],
  ])('is told among the dropped files %j', (names, expected) => {
    expect(meshNames(names.map((name) => ({ name })))).toEqual(expected);
  });
});
