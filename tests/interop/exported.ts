import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { encoded } from '../io/export/encoded.ts';
import { apt, pythonWith, run } from './programs.ts';

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'sluice экспорт '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Writes a sequence, and gives the paths of its files in order, the index last. */
export function exported(format, items, changes = {}, folder = scratchFolder()) {
  return Object.entries(encoded(format, items, changes)).map(([name, bytes]) => {
    writeFileSync(join(folder, name), bytes);
    return join(folder, name);
  });
}

const READERS = {
  meshio: ['meshio', apt('python3-meshio')],
  numpy: ['numpy', apt('python3-numpy')],
  openvdb: ['pyopenvdb', apt('python3-openvdb')],
  scipy: ['scipy', apt('python3-scipy')],
  usd: ['pxr', 'pip install usd-core, or micromamba create -p DIR -c conda-forge openusd'],
  vtk: ['vtkmodules', apt('python3-vtk9')],
};

/** What a library finds in each file. It must have no complaint. */
export function readWith(library, paths) {
  const script = fileURLToPath(new URL('readers.py', import.meta.url));
  const { stdout, stderr } = run(pythonWith(...READERS[library]), [script, library, ...paths]);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}
