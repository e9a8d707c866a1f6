import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { placed } from '../../src/io/export/placed.ts';
import { ball, emptied, globe, gridOf, ODD_STEM, oddSpray, sequence, spray } from '../io/export/samples.ts';
import { blender, IMPORTER, imported, near, sceneAfter } from './blender.ts';
import { exported, scratchFolder } from './exported.ts';

/** A run's folder. Each sequence is a name, a format, its frames and how it is placed. */
function runFolder(sequences, fps = 25) {
  const folder = scratchFolder();
  const entries = sequences.map(([name, format, items, changes]) => {
    const shot = { ...sequence, ...changes, stem: name };
    exported(
      format,
      items.map((item) => placed(item, shot)),
      shot,
      folder,
    );
    const { startFrame, scale, up } = shot;
    return { name, kind: items[0].kind, format, files: `${name}_####.${format}`, startFrame, scale, up };
  });
  const manifest = { format: 'sluice-run', version: 1, fps, frames: sequences[0][2].length - 1, sequences: entries };
  writeFileSync(join(folder, 'sluice.json'), JSON.stringify(manifest));
  return folder;
}

const rolling = [ball(0), emptied(ball()), ball(2), ball(3)];
/** The ball's box in Blender, where Z is up. */
const boxOf = (frame) => [0.5 + frame / 2, -3.1, 1.75, 1.5 + frame / 2, -2.9, 2.25];
const drifting = (names) =>
  [0, 1, 2].map((frame) => {
    const grid = globe();
    return { ...grid, origin: [1 + frame, 2, 3], fields: grid.fields.filter(({ name }) => names.includes(name)) };
  });

test('meshes of every format stand upright, and play at their own frames', () => {
  const formats = ['ply', 'obj', 'npy', 'glb', 'gltf'];
  const sequences = formats.map((format) => [`${ODD_STEM} ${format}`, format, rolling]);
  const scene = imported(runFolder([...sequences, ['cm', 'ply', rolling, { up: 'z', scale: 0.5 }]], 23.976));
  expect([scene.range, scene.fps]).toEqual([[1001, 1004], expect.closeTo(23.976, 4)]);
  for (const [name, format] of sequences) {
    const velocity = format === 'obj' ? null : near([12.5, 1, 0]);
    for (const frame of [0, 2, 3]) {
      expect(scene.frames[1001 + frame][name]).toEqual({ count: 6, faces: 8, velocity, bounds: near(boxOf(frame)) });
    }
    expect(scene.frames[1002][name].count).toBe(0);
    expect(scene.frames[1005][name]).toEqual(scene.frames[1004][name]);
  }
  expect(scene.frames[1003].cm.bounds).toEqual(near(boxOf(2).map((bound) => 2 * bound)));
});

test('particles change in number, and of two formats the one with velocities is taken', () => {
  const items = [emptied(spray()), spray(7), spray(300), oddSpray()];
  const sequences = ['obj', 'ply'].map((format) => ['drops', format, items, { startFrame: 0 }]);
  const others = ['npy', 'glb', 'usd'].map((format) => [format, format, items, { startFrame: 0 }]);
  const { frames, printed } = imported(runFolder([...sequences, ...others]));
  expect(Object.keys(frames[0]).sort()).toEqual(['drops', 'glb', 'npy']);
  for (const name of Object.keys(frames[0])) {
    expect([0, 1, 2, 3].map((frame) => frames[frame][name].count)).toEqual([0, 7, 300, 5]);
    expect(frames[2][name].velocity).toEqual(near([1, 3, 2]));
  }
  expect(printed).toContain('"usd_####.usd" is left out');
});

test.each([0, 1001])('volumes play from frame %i, and a level set becomes a surface', (startFrame) => {
  const { frames } = imported(
    runFolder([
      ['smoke', 'vdb', drifting(['density']), { startFrame }],
      ['water', 'vdb', drifting(['surface']), { startFrame, up: startFrame ? 'z' : 'y' }],
    ]),
  );
  for (const frame of [0, 1, 2]) {
    const box = [1.3 + frame, -5, 2.25, 2.9 + frame, -3.4, 3.85];
    expect(frames[startFrame + frame]['water surface mesh'].bounds).toEqual(near(box, 1.5));
    // A volume's box is that of its leaves, moved by half a voxel.
    const leaves = [1 + frame, -4.875, 2, 2.875 + frame, -3, 3.875].map(
      (end, at) => end + (at % 3 === 1 ? 1 : -1) / 16,
    );
    expect(frames[startFrame + frame].smoke).toEqual({ grids: ['density'], bounds: near(leaves) });
  }
});

const asPoints = ({ count, position, attributes }) => ({ kind: 'points', count, position, attributes });

test.each([
  ['a mesh', 'ply', [0, 1, 2].map(ball), [0.5, 1.5], 0.5],
  ['particles', 'ply', [0, 1, 2].map(ball).map(asPoints), [0.4, 1.6], 0.5],
  ['smoke', 'vdb', drifting(['density']), [1.3, 2.9], 1],
  ['a level set', 'vdb', drifting(['surface']), [1.3, 2.9], 1],
])('Cycles renders %s where each frame has it', (_, format, items, span, step) => {
  const { spans } = imported(runFolder([['shot', format, items]]), { SLUICE_RENDER: '[1001, 1002, 1003]' });
  expect(spans).toEqual(
    [0, 1, 2].map((frame) =>
      near(
        span.map((end) => end + step * frame),
        0.5,
      ),
    ),
  );
});

const blownSmoke = gridOf([32, 8, 8], [0.0625, 2, 3], 0.125, [
  { name: 'density', at: ([x]) => [x > 1 && x < 2 ? 5 : 0] },
  { name: 'velocity', isVector: true, isLength: true, at: () => [12.5, 0, 0] },
]);

test.each([
  ['a mesh', 'ply', ball(1), [0.5, 2.5]],
  ['particles', 'ply', asPoints(ball(1)), [0.4, 2.6]],
  ['smoke', 'vdb', blownSmoke, [0.5, 2.5]],
])('velocities blur %s', (_, format, item, span) => {
  // Every frame is alike, so only velocity can blur: 0.5 each way, with a shutter of two frames.
  const folder = runFolder([['shot', format, [item, item, item]]]);
  expect(imported(folder, { SLUICE_RENDER: '[1002]', SLUICE_BLUR: '1' }).spans).toEqual([near(span, 0.3)]);
});

test.each([
  ['the command line', ['--python', IMPORTER]],
  [
    'the Text editor',
    [
      '--python-expr',
      `import bpy, sys
with bpy.context.temp_override(edit_text=bpy.data.texts.load(${JSON.stringify(IMPORTER)})):
    bpy.ops.text.run_script()
bpy.ops.import_scene.sluice(filepath=sys.argv[-1])`,
    ],
  ],
])('a file imported from %s plays when it is opened again', (_, flags) => {
  const folder = runFolder([['shot', 'glb', rolling]]);
  const path = join(folder, 'shot.blend');
  blender(
    [...flags, '--python-expr', `import bpy; bpy.ops.wm.save_as_mainfile(filepath=${JSON.stringify(path)})`],
    [folder],
  );
  const { frames } = sceneAfter(['--enable-autoexec', path], ['--cycles-device', 'CPU']);
  expect(frames[1003]).toEqual({ shot: expect.objectContaining({ bounds: near(boxOf(2)) }) });
});

test('the add-on imports, leaves the timeline alone on request, and can be turned off', () => {
  const script = `import bpy, sys
bpy.ops.preferences.addon_install(filepath=${JSON.stringify(IMPORTER)})
bpy.ops.preferences.addon_enable(module="import_sluice")
bpy.ops.preferences.addon_disable(module="import_sluice")
assert not hasattr(bpy.types, "IMPORT_SCENE_OT_sluice") and not bpy.app.handlers.frame_change_pre
bpy.ops.preferences.addon_enable(module="import_sluice")
bpy.ops.import_scene.sluice(filepath=sys.argv[-1], set_timeline=False)
assert not bpy.data.texts`;
  const folder = runFolder([['shot', 'ply', rolling, { startFrame: 10 }]]);
  const scene = sceneAfter(['--python-expr', script], [join(folder, 'sluice.json')]);
  expect([scene.range, scene.fps, scene.frames[12].shot.bounds]).toEqual([[1, 250], 24, near(boxOf(2))]);
});

test('a lost or damaged frame is empty and is named, and a wrong folder is refused', () => {
  const folder = runFolder([['shot', 'ply', [0, 1, 2, 3].map(ball)]]);
  rmSync(join(folder, 'shot_1002.ply'));
  writeFileSync(join(folder, 'shot_1003.ply'), 'ply\n');
  const { frames, printed } = imported(folder);
  expect([1001, 1002, 1003, 1004].map((frame) => frames[frame].shot.count)).toEqual([6, 0, 0, 6]);
  expect(printed).toContain('shot_1003.ply" cannot be read');
  expect(() => imported(scratchFolder())).toThrow(/has no sluice.json/);
  writeFileSync(join(folder, 'sluice.json'), '{"format": "sluice-run", "version": 2}');
  expect(() => imported(folder)).toThrow(/is from a later Sluice/);
});

test('a sequence that covers part of a run holds its own ends', () => {
  const folder = runFolder([['shot', 'ply', [0, 1, 2, 3].map(ball)]]);
  for (const number of [1001, 1004]) rmSync(join(folder, `shot_${number}.ply`));
  const manifest = JSON.parse(readFileSync(join(folder, 'sluice.json'), 'utf8'));
  Object.assign(manifest.sequences[0], { firstFrame: 1, lastFrame: 2 });
  writeFileSync(join(folder, 'sluice.json'), JSON.stringify(manifest));
  const { frames } = imported(folder);
  expect([frames[1001].shot.bounds, frames[1004].shot.bounds]).toEqual([near(boxOf(1)), near(boxOf(2))]);
});
