import { joinBytes } from './bytes.ts';
import { FLOAT, GltfLists, type Layout } from './gltf-frame.ts';
import type { Sequence } from './items.ts';

/** Where a frame's buffer lies in its file. An empty frame has none. */
export type FrameNote = (Layout & { readonly start: number }) | null;

/** Every frame's scale keys are a run of these. */
const SHOWN = [0, 1, 0, 1, 1];

function firstKeyOf(frame: number, last: number): number {
  if (frame === 0) return last === 0 ? 3 : 1;
  return frame === last ? 2 : 0;
}

const dataUri = (bytes: Uint8Array): string =>
  `data:application/octet-stream;base64,${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))}`;

/**
 * A document with a node for each frame, which has scale 1 in its own frame and 0 in the others: core glTF cannot
 * animate topology or visibility. It switches halfway between frames, so that a rounded time finds the right one.
 */
export function flipbook(sequence: Sequence, notes: readonly FrameNote[], uriOf: (frame: number) => string): string {
  const { stem, startFrame, fps } = sequence;
  const lists = new GltfLists();
  if (!notes.some(Boolean)) return lists.toJson([{ name: stem }]);

  const last = notes.length - 1;
  const times = Float32Array.from({ length: last + 2 }, (_, key) => (startFrame + Math.max(key - 0.5, 0)) / fps);
  const scales = Float32Array.from(SHOWN.flatMap((scale) => [scale, scale, scale]));
  const keys = joinBytes([times, scales]);
  lists.buffers.push({ uri: dataUri(keys), byteLength: keys.length });
  lists.bufferViews.push({ buffer: 0, byteLength: keys.length });
  const addKeys = (word: number, accessor: object): number =>
    lists.accessors.push({ bufferView: 0, byteOffset: 4 * word, componentType: FLOAT, ...accessor }) - 1;

  const nodes: object[] = [];
  const samplers: object[] = [];
  notes.forEach((note, frame) => {
    if (!note) return;
    const mesh = lists.addMesh(note, uriOf(frame), note.start);
    nodes.push({ name: `${stem} ${startFrame + frame}`, mesh, ...(nodes.length > 0 && { scale: [0, 0, 0] }) });
    const first = Math.max(frame - 1, 0);
    const count = frame + 2 - first;
    samplers.push({
      input: addKeys(first, { count, type: 'SCALAR', min: [times[first]], max: [times[frame + 1]] }),
      output: addKeys(times.length + 3 * firstKeyOf(frame, last), { count, type: 'VEC3' }),
      interpolation: 'STEP',
    });
  });
  const children = nodes.map((_, index) => index + 1);
  const channels = children.map((node, sampler) => ({ sampler, target: { node, path: 'scale' } }));
  return lists.toJson([{ name: stem, children }, ...nodes], [{ name: stem, samplers, channels }]);
}
