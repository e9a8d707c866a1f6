import { expect } from 'vitest';
import { InputError } from '../../src/errors.ts';
import { readMesh } from '../../src/io/read-mesh.ts';

/** Reads the first of `files`, a map from path to text or bytes. */
export const read = (files, options = {}) =>
  readMesh(
    Object.keys(files)[0],
    async (path) => {
      if (!(path in files)) throw new Error(`No file ${path}`);
      // At an odd offset within a larger buffer, as Node's pooled buffers can be.
      return Buffer.concat([Buffer.of(7), Buffer.from(files[path]), Buffer.alloc(64)]).subarray(1, -64);
    },
    options,
  );

export async function expectRefusal(files, message, options = {}) {
  const error = await read(files, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(Object.keys(files)[0]);
  expect(error.message).toMatch(message);
}
