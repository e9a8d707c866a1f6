import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ensureBuilt } from './build.mjs';
import { bareShaders, ensureEditorBuilt } from './build-editor.mjs';
import { withLock } from './lock.mjs';
import { thirdPartyNotices } from './notices.mjs';

const QUIET = { configFile: false, envDir: false, publicDir: false, logLevel: 'error' };

/** Builds all that the package runs, into dist/package. */
export async function buildPackage(root) {
  const folder = join(root, 'dist', 'package');
  const part = `${folder}.part`;
  await withLock(`${folder}.lock`, async () => {
    console.error('Building the package');
    rmSync(part, { recursive: true, force: true });
    cpSync(await ensureEditorBuilt(root), join(part, 'editor'), { recursive: true });
    await bundleForNode(root, join(part, 'node'));
    await bundleForBrowser(root, join(part, 'browser'));
    const { shippedDeclarations } = await import(
      pathToFileURL(await ensureBuilt(root, 'declarations', 'src/library/declarations.ts')).href
    );
    const api = readFileSync(join(root, 'src', 'library', 'api.ts'), 'utf8').replace(/^ *\/\/ biome-ignore.*\n/gm, '');
    writeFileSync(join(part, 'sluice.d.ts'), `${api}\n${shippedDeclarations()}`);
    rmSync(folder, { recursive: true, force: true });
    renameSync(part, folder);
  });
}

/** The command and the library share their chunks. Dependencies are left to npm. */
async function bundleForNode(root, outDir) {
  const { build } = await import('vite');
  await build({
    ...QUIET,
    root,
    plugins: [thirdPartyNotices(root)],
    ssr: { external: true },
    define: { 'import.meta.env.PACKAGED': 'true' },
    build: {
      ssr: true,
      ssrEmitAssets: true,
      outDir,
      target: 'node20',
      rolldownOptions: {
        input: { cli: join(root, 'src/cli/main.ts'), sluice: join(root, 'src/library/node.ts') },
        output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  });
}

/** One module with no imports, so that a page needs no bundler. */
async function bundleForBrowser(root, outDir) {
  const { build } = await import('vite');
  await build({
    ...QUIET,
    root,
    plugins: [bareShaders, thirdPartyNotices(root)],
    define: { 'process.env.NODE_ENV': '"production"' },
    build: {
      outDir,
      target: 'es2023',
      modulePreload: false,
      rolldownOptions: {
        input: join(root, 'src/library/browser.ts'),
        preserveEntrySignatures: 'strict',
        output: { entryFileNames: 'sluice.js', codeSplitting: false },
      },
    },
  });
}
