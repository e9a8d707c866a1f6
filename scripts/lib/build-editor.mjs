import { existsSync, readdirSync, readFileSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { stampOf } from './build.mjs';
import { withLock } from './lock.mjs';
import { thirdPartyNotices } from './notices.mjs';

const SOURCES = ['editor', 'src', 'nodes', 'kernels', 'graphs', 'scripts', 'package-lock.json'];
/** An open page may still load chunks of an earlier build. */
const KEEP_OLD_BUILDS_MS = 24 * 3_600_000;
const WORKER = '?worker-chunk';

/** `file?worker-chunk` is the URL of a worker that shares the page's chunks. Vite's own workers would ship the engine twice. */
const workerChunks = {
  name: 'worker-chunks',
  enforce: 'pre',
  load(id) {
    if (!id.endsWith(WORKER)) return undefined;
    const chunk = this.emitFile({ type: 'chunk', id: id.slice(0, -WORKER.length) });
    return `export default import.meta.ROLLUP_FILE_URL_${chunk};`;
  },
};

/** Shaders are shipped as text, which no minifier touches. Their lines keep their numbers. */
export const bareShaders = {
  name: 'bare-shaders',
  enforce: 'pre',
  load(id) {
    if (!/\.w[eg]sl\?raw$/.test(id)) return undefined;
    const source = readFileSync(id.slice(0, -'?raw'.length), 'utf8');
    return `export default ${JSON.stringify(source.replace(/[ \t]*\/\/.*/g, ''))};`;
  },
};

/** Builds the editor's static files unless they are current, and returns their folder. */
export async function ensureEditorBuilt(root) {
  const builds = join(root, 'dist', 'editor');
  const folder = join(builds, stampOf(root, SOURCES).slice(0, 12));
  if (existsSync(folder)) return folder;
  await withLock(`${builds}.lock`, async () => {
    if (existsSync(folder)) return;
    console.error('Building the editor, once for each change of its sources');
    await bundle(root, `${folder}.part`);
    renameSync(`${folder}.part`, folder);
    for (const old of readdirSync(builds).map((name) => join(builds, name))) {
      if (Date.now() - statSync(old).mtimeMs > KEEP_OLD_BUILDS_MS) rmSync(old, { recursive: true, force: true });
    }
  });
  return folder;
}

async function bundle(root, outDir) {
  const [{ build }, { splitLibrary }] = await Promise.all([import('vite'), import('./split-library.mjs')]);
  const source = join(root, 'editor');
  const pages = readdirSync(source).filter((name) => name.endsWith('.html'));
  await build({
    root: source,
    base: './',
    configFile: false,
    envDir: false,
    logLevel: 'error',
    plugins: [workerChunks, bareShaders, splitLibrary(realpathSync(root)), thirdPartyNotices(source)],
    // Whatever NODE_ENV is inherited.
    define: { 'process.env.NODE_ENV': '"production"' },
    oxc: { jsx: { runtime: 'automatic', development: false } },
    build: {
      outDir,
      emptyOutDir: true,
      target: 'es2023',
      assetsInlineLimit: 0,
      // Preloading needs a page, so only components get it: the worker may fetch any other chunk.
      modulePreload: {
        polyfill: false,
        resolveDependencies: (file, all) => (/(^|\/)[A-Z][^/]*$/.test(file) ? all : []),
      },
      rolldownOptions: { input: pages.map((name) => join(source, name)) },
    },
  });
}
