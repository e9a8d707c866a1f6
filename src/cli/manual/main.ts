import { readdir, rm } from 'node:fs/promises';
import { METHODS } from '../../../graphs/methods.ts';
import { makeFolder, writeBytes } from '../files.ts';
import { pictureOf, picturePath } from './gallery.ts';
import { generatedPages } from './pages.ts';

// `npm run manual` writes the README's gallery, the table of methods and the node reference. It needs no GPU.

/** All that these hold is generated. */
const FOLDERS = ['docs/gallery', 'docs/nodes'];

const files = new Map<string, Uint8Array>();
for (const [path, text] of await generatedPages()) files.set(path, Buffer.from(text));
for (const method of METHODS) files.set(picturePath(method), await pictureOf(method));

for (const folder of FOLDERS) {
  await makeFolder(folder);
  for (const name of await readdir(folder)) if (!files.has(`${folder}/${name}`)) await rm(`${folder}/${name}`);
}
for (const [path, bytes] of files) await writeBytes(path, bytes);
console.log(`Wrote README.md, docs/methods.md, ${FOLDERS.join(' and ')}.`);
