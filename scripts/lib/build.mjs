import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withLock } from './lock.mjs';

const SOURCES = ['src', 'nodes', 'kernels', 'graphs', 'scripts', 'package.json', 'package-lock.json', 'tsconfig.json'];
/** A running command may still load chunks of an earlier build. */
const KEEP_OLD_CHUNKS_MS = 24 * 3_600_000;

/** Changes when a file under these paths is edited, added or removed; globs make the last two matter. */
export function stampOf(root, paths) {
  const hash = createHash('sha1');
  const visit = (path) => {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    if (stats?.isDirectory()) for (const name of readdirSync(join(root, path)).sort()) visit(join(path, name));
    else if (stats) hash.update(`${path}\0${stats.size}\0${stats.mtimeMs}\0`);
  };
  for (const path of paths) visit(path);
  return hash.digest('hex');
}

/** Bundles `entry` into dist/NAME unless that is current, and returns the script to run. */
export async function ensureBuilt(root, name, entry) {
  if (!existsSync(join(root, entry))) throw new Error(`${join(root, entry)} is missing.`);
  const folder = join(root, 'dist', name);
  const stamp = stampOf(root, [...new Set([...SOURCES, entry.split('/')[0]])]);
  const rebuild = async () => publish(folder, stamp, await bundle(root, entry));
  return current(folder, stamp) ?? withLock(`${folder}.lock`, () => current(folder, stamp) ?? rebuild());
}

function current(folder, stamp) {
  try {
    const record = JSON.parse(readFileSync(join(folder, 'build.json'), 'utf8'));
    const whole = record.files.every((file) => existsSync(join(folder, file)));
    return whole && record.stamp === stamp ? join(folder, record.entry) : undefined;
  } catch {
    return undefined;
  }
}

async function bundle(root, entry) {
  const { build } = await import('vite');
  const fileNames = '[name]-[hash].mjs';
  const { output } = await build({
    root,
    configFile: false,
    envDir: false,
    publicDir: false,
    logLevel: 'error',
    ssr: { external: true },
    build: {
      ssr: entry,
      target: 'node20',
      write: false,
      rolldownOptions: { output: { entryFileNames: fileNames, chunkFileNames: fileNames } },
    },
  });
  return output.filter((file) => file.type === 'chunk');
}

/** Files are named by content and appear whole, the record last, so a command that starts meanwhile sees one build. */
function publish(folder, stamp, chunks) {
  const write = (file, text) => {
    writeFileSync(join(folder, 'part'), text);
    renameSync(join(folder, 'part'), join(folder, file));
  };
  mkdirSync(folder, { recursive: true });
  for (const { fileName, code } of chunks) write(fileName, code);
  const entry = chunks.find((chunk) => chunk.isEntry).fileName;
  write('build.json', JSON.stringify({ stamp, entry, files: chunks.map((chunk) => chunk.fileName) }));
  for (const file of readdirSync(folder).map((name) => join(folder, name))) {
    if (Date.now() - statSync(file).mtimeMs > KEEP_OLD_CHUNKS_MS) rmSync(file, { force: true });
  }
  return join(folder, entry);
}
