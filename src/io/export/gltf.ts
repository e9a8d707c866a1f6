import type { Geometry } from './attributes.ts';
import { joinBytes, spacePadded, utf8 } from './bytes.ts';
import { type FrameNote, flipbook } from './gltf-flipbook.ts';
import { byteLengthOf, GltfLists, type Layout, packFrame } from './gltf-frame.ts';
import { type Format, frameFileName, type Sequence } from './items.ts';

const uriOf = (sequence: Sequence, frame: number, extension: string): string =>
  encodeURIComponent(frameFileName(sequence, frame, extension));

function frameJson(name: string, layout: Layout | undefined, uri?: string): string {
  const lists = new GltfLists();
  return lists.toJson([{ name, mesh: layout && lists.addMesh(layout, uri) }]);
}

/** The index draws only positions and normals, which come first in a buffer. */
const noteOf = (layout: Layout, start: number): FrameNote => ({
  ...layout,
  attributes: layout.attributes.filter(([name]) => !name.startsWith('_')),
  start,
});

export const gltf: Format<FrameNote> = {
  holds: ['points', 'mesh'],
  up: 'y',
  encode(item: Geometry, sequence, frame) {
    const packed = packFrame(item);
    const json = frameJson(sequence.stem, packed?.layout, uriOf(sequence, frame, 'bin'));
    const main = { name: frameFileName(sequence, frame, 'gltf'), bytes: utf8(json) };
    if (!packed) return { files: [main], note: null };
    const bytes = new Uint8Array(byteLengthOf(packed.layout));
    packed.fill(bytes);
    return { files: [main, { name: frameFileName(sequence, frame, 'bin'), bytes }], note: noteOf(packed.layout, 0) };
  },
  index(sequence, notes) {
    const json = flipbook(sequence, notes, (frame) => uriOf(sequence, frame, 'bin'));
    return [{ name: `${sequence.stem}.gltf`, bytes: utf8(json) }];
  },
};

export const glb: Format<FrameNote> = {
  holds: ['points', 'mesh'],
  up: 'y',
  encode(item: Geometry, sequence, frame) {
    const packed = packFrame(item);
    const json = spacePadded(frameJson(sequence.stem, packed?.layout), 4);
    const size = packed ? byteLengthOf(packed.layout) : 0;
    const chunks = joinBytes([
      Uint32Array.of(json.length),
      'JSON',
      json,
      ...(packed ? [Uint32Array.of(size), 'BIN\0'] : []),
    ]);
    const start = 12 + chunks.length;
    const bytes = new Uint8Array(start + size);
    bytes.set(joinBytes(['glTF', Uint32Array.of(2, bytes.length), chunks]));
    packed?.fill(bytes.subarray(start));
    const note = packed ? noteOf(packed.layout, start) : null;
    return { files: [{ name: frameFileName(sequence, frame, 'glb'), bytes }], note };
  },
  /** A buffer may be any file, so the index points into the frames' own. */
  index(sequence, notes) {
    const json = flipbook(sequence, notes, (frame) => uriOf(sequence, frame, 'glb'));
    return [{ name: `${sequence.stem}.glb.gltf`, bytes: utf8(json) }];
  },
};
