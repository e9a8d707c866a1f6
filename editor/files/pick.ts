import { InputError } from '../../src/errors.ts';

/** Asks the user for files. Cancelled, it gives none. */
export function pickFiles(accept: string): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple: true });
    input.onchange = () => resolve([...(input.files ?? [])]);
    input.oncancel = () => resolve([]);
    input.click();
  });
}

export function download(name: string, text: string, type = 'application/json'): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const MESH_TYPES = '.obj,.stl,.ply,.gltf,.glb,.bin';
export const isMesh = ({ name }: File): boolean => /\.(obj|stl|ply|gltf|glb)$/i.test(name);
export const baseName = (path: string): string => path.replace(/^.*[/\\]/, '');

export async function bytesOf(file: File): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new InputError(`Cannot read ${file.name}: it is a folder, or has been moved. Choose the file itself.`);
  }
}
