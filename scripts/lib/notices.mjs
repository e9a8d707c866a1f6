import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { MIT_TERMS } from './mit-terms.mjs';

const NOTICES = 'THIRD-PARTY-NOTICES.txt';

/** The folder of the package that a module or an asset comes from. */
const packageOf = (path) =>
  /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(path.replace('\0', '').replaceAll('\\', '/'))?.[0];

function noticeOf(folder) {
  const { name, version, license, author, repository } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  const title = `${name} ${version} (${license})`;
  if (texts.length) return [title, texts.join('\n\n')];
  if (license !== 'MIT') throw new Error(`${name} is bundled, and has no licence file to pass on.`);
  const holder = author?.name ?? author ?? `the authors of ${name}`;
  return [title, `Copyright (c) ${holder}\n${repository?.url ?? repository ?? ''}\n\n${MIT_TERMS}`];
}

/** Writes the licences of all that a build holds: its packages, and any font with an OFL.txt beside it. */
export function thirdPartyNotices(source) {
  return {
    name: 'third-party-notices',
    generateBundle(_, bundle) {
      const assets = Object.values(bundle).flatMap((file) => file.originalFileNames ?? []);
      const modules = [...this.getModuleIds()].map((id) => id.replace(/\?\w+$/, ''));
      const paths = [...modules, ...assets.map((path) => join(source, path))];
      const packages = [...new Set(paths.flatMap((path) => packageOf(path) ?? []))].sort();
      const fonts = paths.filter((path) => path.endsWith('.woff2') && existsSync(join(dirname(path), 'OFL.txt')));
      const notices = [
        ...packages.map(noticeOf),
        ...[...new Set(fonts)].map((path) => [
          `The font ${path.split(/[/\\]/).at(-1)}`,
          readFileSync(join(dirname(path), 'OFL.txt'), 'utf8').trim(),
        ]),
      ];
      const sections = notices.map(([title, text]) => `${title}\n${'='.repeat(title.length)}\n\n${text}\n`);
      const head = 'The files of this build hold the following work by others.\n';
      this.emitFile({ type: 'asset', fileName: NOTICES, source: [head, ...sections].join('\n\n') });
    },
  };
}
