import { version } from '../../../package.json';
import { escaped } from '../../io/plot/markup.ts';
import { shortNumber } from '../../io/quantities.ts';
import type { Figure } from './figures.ts';
import { type Outcome, remarksOf, summaryTable } from './outcome.ts';
import style from './page.css?raw';
import type { Race } from './race.ts';

export interface Section {
  readonly title: string;
  /** These stand side by side, and the grids each take the page's width. */
  readonly plots: readonly Figure[];
  readonly grids: readonly Figure[];
}

export interface Page {
  readonly race: Race;
  readonly adapter: string;
  readonly settings: readonly string[];
  readonly outcomes: readonly Outcome[];
  readonly sections: readonly Section[];
}

/** The page needs no other file: it saves a figure from what it shows. */
const SAVING = `for (const link of document.querySelectorAll('a[download$=".svg"]')) link.onclick = () => {
  const svg = new XMLSerializer().serializeToString(link.closest('figure').querySelector('svg'));
  link.href = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
};`;

const element = (tag: string, words: string): string => `<${tag}>${escaped(words)}</${tag}>`;

function figureOf({ stem, caption, svg, csv }: Figure): string {
  const link = (ending: string, href: string): string =>
    ` <a download="${escaped(stem)}.${ending}" href="${href}">${ending.toUpperCase()}</a>`;
  const table = csv === undefined ? '' : link('csv', `data:text/csv;base64,${Buffer.from(csv).toString('base64')}`);
  return `<figure>\n${svg}<figcaption>${escaped(caption)}${link('svg', '#')}${table}</figcaption>\n</figure>`;
}

function sectionOf({ title, plots, grids }: Section): string[] {
  if (plots.length + grids.length === 0) return [];
  return [element('h2', title), '<div class="plots">', ...plots.map(figureOf), '</div>', ...grids.map(figureOf)];
}

function introduction({ race: { forkAt, frames, fps, parent }, settings }: Page): string {
  const at = (frame: number): string => `frame ${frame} (${shortNumber(frame / fps)} s)`;
  const start =
    forkAt === undefined
      ? 'Each branch starts from its own first state'
      : `All branches start from its state at ${at(forkAt)}`;
  const set = settings.length ? ` Before their own changes, all have ${settings.join(', ')}.` : '';
  return `The parent is "${parent.name}". ${start}, and they run in step to ${at(frames)}.${set}`;
}

export function pageOf(page: Page): string {
  const { race, adapter, outcomes, sections } = page;
  const { graph, source } = race.parent.contender;
  const title = `${graph.title ?? source}: a comparison`;
  const [headings, ...rows] = summaryTable(outcomes);
  const row = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell) => element(tag, cell)).join('')}</tr>`;
  const remarks = outcomes.flatMap((outcome) =>
    remarksOf(outcome).map(
      ([kind, words]) => `<li class="${kind}">${element('b', `${outcome.name}.`)} ${kind}: ${escaped(words)}</li>`,
    ),
  );
  const recipes = outcomes.map(({ name, graph, changes }) =>
    element('li', `${name}: ${[graph, ...changes].join(', ')}`),
  );
  return [
    '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n<meta name="viewport" content="width=device-width">',
    element('title', title),
    `<style>\n${style}</style>`,
    element('h1', title),
    element('p', introduction(page)),
    '<table>',
    row('th', headings),
    ...rows.map((cells) => row('td', cells)),
    '</table>',
    `<ul>${remarks.join('\n')}</ul>`,
    ...sections.flatMap(sectionOf),
    `<footer><ul>${recipes.join('\n')}</ul>`,
    element(
      'p',
      `Made by Sluice ${version} on ${adapter}. Costs count from where the branches part; those of a step and a frame are medians over frames.`,
    ),
    `</footer>\n<script>\n${SAVING}\n</script>\n</html>\n`,
  ].join('\n');
}
