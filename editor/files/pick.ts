import { InputError } from '../../src/errors.ts';
import { sequenceNameOf } from '../../src/graph/sequence-names.ts';
import type { ReadFile } from '../../src/io/mesh-file.ts';
import { baseName } from '../../src/io/mesh-file.ts';

/** Asks the user for files. Cancelled, it gives none. */
export function pickFiles(accept: string): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple: true });
    input.onchange = () => resolve([...(input.files ?? [])]);
    input.oncancel = () => resolve([]);
    input.click();
  });
}

export function download(name: string, content: string | Blob, type = 'application/json'): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const MESH_TYPES = '.obj,.stl,.ply,.gltf,.glb,.bin';
export const isMesh = ({ name }: File): boolean => /\.(obj|stl|ply|gltf|glb)$/i.test(name);

export async function bytesOf(file: File): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new InputError(`Cannot read ${file.name}: it is a folder, or has been moved. Choose the file itself.`);
  }
}

/** Reads the files that came together, by their names alone, since a page is not told their folders. */
export function givenFiles(files: readonly File[], missing: (path: string) => string): ReadFile {
  const byName = new Map(files.map((file) => [file.name, file]));
  const read = async (path: string): Promise<Uint8Array> => {
    const file = byName.get(baseName(path));
    if (!file) throw new InputError(missing(path));
    return bytesOf(file);
  };
  return Object.assign(read, { list: async () => [...byName.keys()] });
}

/** Of the meshes among some files. Three or more that differ only in a number, or two padded with zeros, are one sequence. */
export function meshNames(files: readonly File[]): string[] {
  const groups = new Map<string, string[]>();
  for (const { name } of files.filter(isMesh)) {
    const key = sequenceNameOf(name)?.replace(/#+/g, '#') ?? name;
    groups.set(key, [...(groups.get(key) ?? []), name]);
  }
  return [...groups.values()].flatMap((names) => {
    const pattern = sequenceNameOf(names.reduce((a, b) => (b.length < a.length ? b : a)));
    return pattern && names.length > (pattern.includes('###') ? 1 : 2) ? [pattern] : names;
  });
}
