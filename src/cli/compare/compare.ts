import { join } from 'node:path';
import { openGpu } from '../../gpu/node-adapter.ts';
import { utf8 } from '../../io/export/bytes.ts';
import { type PictureGrid, pictureGridSvg } from '../../io/plot/picture-grid.ts';
import { printJson, table } from '../print.ts';
import { OutputFolder } from '../run/folder.ts';
import { isSmallGraph } from '../small-graph.ts';
import { type ContenderOptions, loadContenders } from './contenders.ts';
import { COST, costFigure, type Figure, gapFigure, PICTURES, probeFigures, stemsOf } from './figures.ts';
import { differenceGrid, stateGrid } from './grids.ts';
import { outcomeOf, remarksOf, summaryTable } from './outcome.ts';
import { pageOf, type Section } from './page.ts';
import { Race, type RaceOptions } from './race.ts';
import { Studio } from './studio.ts';

export interface CompareOptions extends ContenderOptions, RaceOptions {
  readonly out: string;
  readonly json?: boolean;
}

const REPORT = 'report.html';
const FIGURE_FILE = /^(cost|pictures|(probe|difference|pictures)-[^.]*)\.(svg|csv)$/;

/** Says whether every branch ran to the end. */
export async function compare(sources: readonly string[], options: CompareOptions): Promise<boolean> {
  const contenders = await loadContenders(sources, options);
  const { device, name: adapter } = await openGpu({ isWorkSmall: () => isSmallGraph(contenders[0].graph) });
  const race = await Race.prepare(device, contenders, options);
  const folder = await OutputFolder.open(options.out);
  try {
    for (const name of namesFor(race)) await folder.refuseForeign(name);
    console.error(`Adapter: ${adapter}`);
    await race.run();
    const outcomes = race.branches.map((branch) => outcomeOf(race, branch));
    const sections = await sectionsOf(race, new Studio(device));
    for (const outcome of outcomes)
      for (const [kind, words] of remarksOf(outcome)) console.error(`${kind}, in "${outcome.name}": ${words}`);
    const page = pageOf({ race, adapter, outcomes, sections, settings: options.set ?? [] });
    const files = await write(folder, page, sections);
    const [report, { forkAt = null, frames }] = [join(options.out, REPORT), race];
    if (options.json) printJson({ adapter, forkAt, frames, report, files, branches: outcomes });
    else console.log(`${table(summaryTable(outcomes))}\nWrote ${report}, with its figures beside it.`);
    return outcomes.every(({ failure }) => !failure);
  } finally {
    await folder.close();
  }
}

function namesFor(race: Race): string[] {
  const { probes, gaps, gapPictures } = stemsOf(race);
  const plots = [COST, ...probes, ...gaps].flatMap((stem) => [`${stem}.svg`, `${stem}.csv`]);
  return [REPORT, ...plots, ...[PICTURES, ...gapPictures].map((stem) => `${stem}.svg`)];
}

async function sectionsOf(race: Race, studio: Studio): Promise<Section[]> {
  const figureOf = (stem: string, caption: string, grid: PictureGrid | undefined): Figure[] =>
    grid ? [{ stem, caption, svg: pictureGridSvg(caption, grid) }] : [];
  const shared = 'All have one camera and one colour range; values beyond it take the colour of its end.';
  const states = figureOf(PICTURES, `Each branch over time. ${shared}`, await stateGrid(race, studio));
  const grids: Figure[] = [];
  for (const [at, gap] of states.length ? race.gaps.entries() : []) {
    const caption = `Each branch minus the parent, in ${gap.label}. ${shared}`;
    grids.push(...figureOf(stemsOf(race).gapPictures[at], caption, await differenceGrid(race, studio, gap)));
  }
  return [
    { title: 'Pictures', plots: [], grids: states },
    { title: 'Probes', plots: probeFigures(race), grids: [] },
    { title: 'Difference from the parent', plots: race.gaps.flatMap((gap) => gapFigure(race, gap) ?? []), grids },
    { title: 'Cost', plots: [costFigure(race)], grids: [] },
  ];
}

/** An earlier comparison's figures go, so that none is taken for this one's. It gives the names written. */
async function write(folder: OutputFolder, page: string, sections: readonly Section[]): Promise<string[]> {
  const files = sections
    .flatMap(({ plots, grids }) => [...plots, ...grids])
    .flatMap(({ stem, svg, csv }) => [[`${stem}.svg`, svg], ...(csv === undefined ? [] : [[`${stem}.csv`, csv]])])
    .concat([[REPORT, page]])
    .map(([name, content]) => ({ name, bytes: utf8(content) }));
  const names = files.map(({ name }) => name);
  await folder.write(files);
  for (const name of await folder.written())
    if (FIGURE_FILE.test(name) && !names.includes(name.normalize())) await folder.remove(name);
  return names;
}
