import { FORMATS } from '../../../src/io/export/formats.ts';
import { sequence } from './samples.ts';

/** The files of `items` as frames in a row, by name, with the index last. Notes pass through JSON, as in a checkpoint. */
export function encoded(format, items, changes = {}) {
  const shot = { ...sequence, ...changes };
  const frames = items.map((item, frame) => FORMATS[format].encode(item, shot, frame));
  const notes = JSON.parse(JSON.stringify(frames.map(({ note }) => note)));
  const files = [...frames.flatMap((frame) => frame.files), ...(FORMATS[format].index?.(shot, notes) ?? [])];
  return Object.fromEntries(files.map(({ name, bytes }) => [name, Buffer.from(bytes)]));
}

export const mainFile = (format, item, changes = {}) => Object.values(encoded(format, [item], changes))[0];
