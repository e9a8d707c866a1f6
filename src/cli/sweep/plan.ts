import { join } from 'node:path';
import { library } from '../../../nodes/index.ts';
import { version } from '../../../package.json';
import { InputError } from '../../errors.ts';
import { levelsOf } from '../../graph/declared.ts';
import type { Graph } from '../../graph/schema.ts';
import { filesNamed, withFilesEmbedded } from '../../io/bundle.ts';
import { type Loaded, loadGraph } from '../load.ts';
import { sha256 } from '../run/identity.ts';
import { exportSettingsOf, type OutputOptions, outputOptionsOf } from '../run/options.ts';
import { type Choice, choicesOf, folderNameOf } from './varied.ts';

export interface PlanOptions extends OutputOptions {
  readonly vary: readonly string[];
  readonly out: string;
  readonly set?: readonly string[];
  readonly plugin?: readonly string[];
  readonly frames?: number;
  readonly overwrite?: boolean;
}

/** One value of each varied parameter. */
export interface Combination {
  /** From 1, with the last `--vary` changing fastest. */
  readonly number: number;
  readonly choices: readonly Choice[];
  readonly name: string;
  readonly folder: string;
  /** Of `sluice run`. */
  readonly args: readonly string[];
  /** It replaces what its folder holds. */
  readonly overwrite: boolean;
  /** It changes with all that could change the run's files. */
  key(): Promise<string>;
}

export interface Plan {
  readonly out: string;
  readonly axes: readonly (readonly Choice[])[];
  readonly combinations: readonly Combination[];
  readonly hasView: boolean;
}

const MOST_COMBINATIONS = 10_000;

const digest = (value: unknown): string => sha256(JSON.stringify(value));

const flagOf = (option: string): string => `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

/** Options as they are typed. They are joined by `=`, so that no value is taken for an option. */
const flags = (options: object): string[] =>
  Object.entries(options).flatMap(([name, given]) => [given ?? []].flat().map((value) => `${flagOf(name)}=${value}`));

export async function planSweep(source: string, options: PlanOptions): Promise<Plan> {
  const { out, set = [], plugin, frames, overwrite = false } = options;
  const { graph } = await loadGraph(source, set);
  const axes = options.vary.map((argument) => choicesOf(graph, argument));
  // A misspelt format is refused once, and not by every run.
  exportSettingsOf(options);
  const { checkpointEvery, ...shaping } = outputOptionsOf(options);
  const output = flags({ frames, ...shaping, export: exportOf(graph, options.export) });
  const digestFiles = fileDigests();
  const combinations = productOf(axes).map((choices, index): Combination => {
    const name = folderNameOf(choices);
    const folder = join(out, name);
    const settings = [...set, ...choices.map((choice) => `${choice.name}=${choice.text}`)];
    const others = flags({ set: settings, plugin, out: folder, checkpointEvery });
    const key = async (): Promise<string> => {
      const loaded = await loadGraph(source, settings);
      const plugins = loaded.plugins.map((each) => each.sha256);
      return digest([version, withoutLayout(loaded.graph), await digestFiles(loaded), plugins, output]);
    };
    const args = ['run', ...output, ...others, overwrite ? '--overwrite' : '--resume', '--json', '--', source];
    return { number: index + 1, choices, name, folder, args, overwrite, key };
  });
  return { out, axes, combinations, hasView: hasNode(graph, 'view') };
}

const withoutLayout = ({ layout: _, ...rest }: Graph): object => rest;

const hasNode = (graph: Graph, type: string): boolean =>
  levelsOf(graph).some(([, { nodes }]) => Object.values(nodes).some((node) => node.type === type));

/** The contact sheet needs pictures, whatever else is written. */
function exportOf(graph: Graph, asked: string | undefined): string | undefined {
  if (!hasNode(graph, 'view')) return asked;
  const formats = asked?.split(',') ?? (hasNode(graph, 'export') ? ['nodes'] : []);
  return [...new Set([...formats, 'png'])].sort().join(',');
}

function productOf(axes: readonly (readonly Choice[])[]): Choice[][] {
  const names = axes.map(([{ name }]) => name);
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice) throw new InputError(`"${twice}" is varied twice. Give all its values to one --vary.`);
  const count = axes.reduce((product, { length }) => product * length, 1);
  if (count > MOST_COMBINATIONS)
    throw new InputError(`These are ${count} combinations, and the limit is ${MOST_COMBINATIONS}. Split the sweep.`);
  return axes.reduce<Choice[][]>((rows, axis) => rows.flatMap((row) => axis.map((choice) => [...row, choice])), [[]]);
}

/** Most combinations name the same files, which are then read once. */
function fileDigests(): (loaded: Loaded) => Promise<string> {
  const known = new Map<string, string>();
  return async ({ graph, readFile }) => {
    const names = JSON.stringify(filesNamed(graph, library));
    if (!known.has(names)) known.set(names, digest((await withFilesEmbedded(graph, library, readFile)).files ?? {}));
    return known.get(names) as string;
  };
}
