import { readFile } from 'node:fs/promises';
import { withGallery } from './gallery.ts';
import { methodsPage } from './methods.ts';
import { referencePages } from './reference.ts';

// Git may have given the checkout other line ends.
const textOf = async (path: string): Promise<string> => (await readFile(path, 'utf8')).replaceAll('\r\n', '\n');

/** What each generated page should hold, by its path in the checkout, which must be the working folder. */
export async function generatedPages(): Promise<Map<string, string>> {
  return new Map([
    ['README.md', withGallery(await textOf('README.md'))],
    ['docs/methods.md', methodsPage(await textOf('docs/validation.md'))],
    ...referencePages(),
  ]);
}
