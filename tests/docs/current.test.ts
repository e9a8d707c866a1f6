import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { METHODS } from '../../graphs/methods.ts';
import { files as shipped } from '../../package.json';
import { loadGraph } from '../../src/cli/load.ts';
import { picturePath } from '../../src/cli/manual/gallery.ts';
import { generatedPages } from '../../src/cli/manual/pages.ts';

const textOf = (path) => readFileSync(path, 'utf8');
const filesIn = (folder) => readdirSync(folder).map((name) => `${folder}/${name}`);
const topics = filesIn('docs').filter((path) => path.endsWith('.md'));
const pages = ['README.md', ...topics, ...filesIn('docs/nodes')];

function linksIn(path) {
  const links = [...textOf(path).matchAll(/(?:\]\(|(?:src|href)=")(?!https?:)([^)"#]*)#?([^)"]*)/g)];
  return links.map(([, file, anchor]) => ({
    from: path,
    file: file ? posix.join(posix.dirname(path), file) : path,
    anchor,
  }));
}

function anchorsIn(path) {
  const headings = [...textOf(path).matchAll(/^#+ (.+)/gm)].map(([, words]) => words.toLowerCase());
  return headings.map((words) => words.replace(/[^\p{L}\d_ -]/gu, '').replaceAll(' ', '-'));
}

test('the generated pages are current', async () => {
  const generated = await generatedPages();
  const stale = [...generated]
    .filter(([path, text]) => !existsSync(path) || textOf(path) !== text)
    .map(([path]) => path);
  const left = filesIn('docs/nodes').filter((path) => !generated.has(path));
  expect([...stale, ...left], 'Run "npm run manual"').toEqual([]);
  expect(filesIn('docs/gallery').sort(), 'Run "npm run manual"').toEqual(METHODS.map(picturePath).sort());
});

test('the index lists every page', () => {
  const listed = linksIn('docs/README.md').map(({ file }) => file);
  expect(topics.filter((path) => !listed.includes(path))).toEqual(['docs/README.md']);
});

test('every link leads to a file of the package, and to a heading in it', () => {
  const links = pages.flatMap(linksIn);
  const isShipped = (file) => ['README.md', ...shipped].some((entry) => `${file}/`.startsWith(`${entry}/`));
  expect(links.filter(({ file }) => !existsSync(file) || !isShipped(file))).toEqual([]);
  const anchors = new Map(pages.map((path) => [path, anchorsIn(path)]));
  expect(links.filter(({ file, anchor }) => anchor && !anchors.get(file)?.includes(anchor))).toEqual([]);
});

test('each command names a graph that there is, and parameters that it has', async () => {
  const command = /^(?:\$ |npx )?(?:sluice|npm start -s --) (?:run|sweep|compare|converge|ledger) (\S+)(.*)/gm;
  const commands = ['README.md', ...topics].flatMap((path) => [...textOf(path).matchAll(command)]);
  const isUsersOwn = (graph) => /^[\w.]+\.json$/.test(graph);
  expect(commands.length).toBeGreaterThan(50);
  for (const [line, graph, rest] of commands.filter(([, graph]) => !isUsersOwn(graph))) {
    const settings = [...rest.matchAll(/--(?:set|with|and) (?:'([^']+)'|(\S+))/g)].map(
      ([, quoted, bare]) => quoted ?? bare,
    );
    await expect(loadGraph(graph, settings), line).resolves.toBeDefined();
  }
});
