import { MeshWire } from '../../src/data/shapes.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { readMesh } from '../../src/io/read-mesh.ts';
import { animation } from './animated.ts';

export default defineNode({
  type: 'import-mesh',
  label: 'Import Mesh',
  keywords: 'file geometry model animated skin morph sequence',
  help: 'Reads an OBJ, STL, PLY, glTF or GLB file, and keeps its position and scale. A glTF file brings its animation, and a name like wave_####.obj reads a sequence.',
  params: {
    file: structural.file('The mesh file. For a sequence, put # in place of the number.'),
    objects: structural.text('', 'The names of the objects to take, with commas between. Empty takes all.'),
    scale: structural.number(1, 'Metres per unit of the file: 0.001 for millimetres.', { above: 0 }),
    up: structural.choice(['y', 'z'], "The file's up axis."),
    clip: structural.text(
      '',
      'The name or number of a glTF animation, or "none". Empty plays the first, and all that do not clash with it.',
    ),
    speed: structural.number(
      1,
      'Seconds of animation for each one simulated. 0 freezes it, and below 0 it runs backwards.',
    ),
    offset: structural.number(0, "The animation's time when the simulation starts. Below 0, one that holds waits.", {
      unit: 's',
    }),
    ending: structural.choice(['hold', 'loop'], 'Past its last key, the animation stands still or starts again.'),
    fps: structural.number(24, "Of a sequence's numbers. Its first file is at time zero.", { unit: 'Hz', above: 0 }),
  },
  outputs: { mesh: socket(MeshWire, 'Its triangles.') },
  build(recorder, { file, objects, scale, up, clip, speed, offset, ending, fps }) {
    const { host } = recorder;
    if (file === '') throw new InputError('parameter "file" is empty. Name a mesh file, or bypass the node.');
    const key = JSON.stringify(['import', file, objects, scale, up, clip, fps]);
    const names = objects
      .split(',')
      .map((name) => name.trim())
      .filter(Boolean);
    const read = host.task(key, () => readMesh(file, host.readFile, { objects: names, scale, up, clip, fps }));
    const { rig } = read;
    if (!rig) return { mesh: { kind: 'Mesh' as const, key, triangles: read } };

    const { looped, poseAt } = animation(recorder);
    const loops = ending === 'loop';
    const first = loops ? looped(rig, offset) : offset;
    const poseKey = JSON.stringify([key, first]);
    const triangles = host.task(poseKey, () => ({ positions: poseAt(rig, first), triangles: read.triangles }));
    const motion = speed === 0 ? undefined : { key, rig, speed, offset, loops };
    return { mesh: { kind: 'Mesh' as const, key: poseKey, triangles, motion } };
  },
});
