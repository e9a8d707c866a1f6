import { plotSvg, type Series } from '../../../src/io/plot/plot.ts';
import { type Check, type Figure, holds, type Outcome } from './check.ts';

export interface Result {
  readonly name: string;
  readonly check: Check;
  readonly outcomes: readonly Outcome[];
}

const SECTION = /^<!-- method (\S+) -->\n.*?^<!-- end -->\n*/gms;

function shown(value: number): string {
  if (Number.isInteger(value)) return String(value);
  return Math.abs(value) < 1e-3 ? String(Number(value.toPrecision(2)).toExponential()) : `${+value.toPrecision(4)}`;
}

function boundOf({ min, max }: Figure): string {
  if (min === undefined) return max === undefined ? '' : `≤ ${shown(max)}`;
  if (max === undefined) return `≥ ${shown(min)}`;
  return min === max ? shown(min) : `${shown(min)} to ${shown(max)}`;
}

function verdictOf({ faults, case: { mustFail } }: Outcome): string {
  if (faults.length) return '**WRONG**';
  return mustFail ? 'fails, as it must' : 'passes';
}

export function tableOf(outcomes: readonly Outcome[]): string {
  const all = outcomes.flatMap(({ figures }) => Object.entries(figures));
  const columns = all.filter(([name], index) => all.findIndex(([other]) => other === name) === index);
  const cell = (figure: Figure | undefined, first: Figure) => {
    if (!figure) return '';
    const value = holds(figure) ? shown(figure.value) : `**${shown(figure.value)}**`;
    return boundOf(figure) === boundOf(first) ? value : `${value} (bound: ${boundOf(figure)})`;
  };
  return [
    ['Case', ...columns.map(([name, { unit }]) => (unit ? `${name} (${unit})` : name)), 'Result'],
    Array(columns.length + 2).fill('---'),
    ['*Bound*', ...columns.map(([, figure]) => boundOf(figure)), ''],
    ...outcomes.map((outcome) => [
      outcome.case.name,
      ...columns.map(([name, first]) => cell(outcome.figures[name], first)),
      verdictOf(outcome),
    ]),
  ]
    .map((cells) => `| ${cells.map((words) => words.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
}

/** A method's part of docs/validation.md, and its plots by their paths from docs/. */
export function reportOf(method: string, adapter: string, results: readonly Result[]) {
  const plots = new Map<string, string>();
  const parts = results.flatMap(({ name, check: { title, about, graph, plot }, outcomes }) => {
    const part = [`### ${title}`, `Graph: \`${graph}\`. ${about}`, tableOf(outcomes)];
    if (!plot) return part;
    const curves = outcomes.flatMap(({ curve, case: item }): Series[] =>
      curve ? [{ name: item.name, points: curve, style: item.mustFail ? 'dashed' : 'line' }] : [],
    );
    const path = `plots/${method}-${name}.svg`;
    plots.set(path, plotSvg(title, { ...plot, series: [...(plot.series ?? []), ...curves] }));
    return [...part, `![${title}](${path})`];
  });
  const source = `Measured by \`npm run validate -- ${method}\` on ${adapter}.`;
  return { section: [`## ${method}`, source, ...parts].join('\n\n'), plots };
}

/** Replaces a method's section, or adds it at the end. The rest of the page stays as it is. */
export function withSection(page: string, method: string, section: string): string {
  const marked = `<!-- method ${method} -->\n${section}\n<!-- end -->\n\n`;
  const isThere = [...page.matchAll(SECTION)].some(([, name]) => name === method);
  const edited = isThere
    ? page.replace(SECTION, (old, name) => (name === method ? marked : old))
    : `${page.trimEnd()}\n\n${marked}`;
  return `${edited.trimEnd()}\n`;
}
