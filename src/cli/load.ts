import { existsSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { InputError, suggest } from '../errors.ts';
import type { ReadFile } from '../eval/record/host.ts';
import { editGraph, type GraphEditor } from '../graph/edits.ts';
import { graphFromJson, readJson } from '../graph/file.ts';
import { checkFileSize } from '../graph/limits.ts';
import { parseParamText } from '../graph/params.ts';
import { type Graph, own } from '../graph/schema.ts';
import { signatureOf } from '../graph/signature.ts';
import { validateGraph } from '../graph/validate.ts';
import { embeddedFirst } from '../io/embedded.ts';
import { decodeText } from '../io/text.ts';
import { isExperiment } from '../lab/experiment/format.ts';
import { filesFrom, readBytes } from './files.ts';
import { loadedPlugins, type Plugin } from './plugins.ts';

export interface Loaded {
  readonly graph: Graph;
  /** Reads the files that the graph names: its own copies, or else relative to the graph's file. */
  readonly readFile: ReadFile;
  /** The `--plugin` files, whose nodes the graph may use. */
  readonly plugins: readonly Plugin[];
}

/** A preset or a graph file, with each `name=value` of `--set` applied. */
export async function loadGraph(name: string, settings: readonly string[] = []): Promise<Loaded> {
  const json = await readNamed(name);
  if (isExperiment(json))
    throw new InputError(
      `${name} is an experiment, which only run, check and edit take. For its first graph, open it with edit and choose File > Save at frame 0.`,
    );
  return loadedFrom(name, graphFromJson(json, name), settings);
}

/** The JSON of a preset or a file. */
export async function readNamed(name: string): Promise<unknown> {
  const preset = presets.get(name);
  if (!preset && !/[./\\]/.test(name) && !existsSync(name)) {
    throw new InputError(`There is no preset or file "${name}". ${suggest(name, [...presets.keys()])}`);
  }
  if (/\.(obj|stl|ply|gltf|glb)$/i.test(name)) {
    throw new InputError(`"${name}" is a mesh, not a graph. Give it to a preset: dam-break --set obstacle=FILE.`);
  }
  return preset ?? readJsonFile(name);
}

export function loadedFrom(name: string, saved: Graph, settings: readonly string[]): Loaded {
  validateGraph(saved, library);
  const graph = withSettings(saved, settings);
  const folder = resolve(presets.has(name) ? '.' : dirname(name));
  const readFile = embeddedFirst(() => graph.files, filesFrom(folder));
  return { graph, readFile, plugins: loadedPlugins() };
}

export function withSettings(saved: Graph, settings: readonly string[]): Graph {
  const { graph } = editGraph(saved, library, (editor) => {
    for (const setting of settings) applySetting(editor, setting);
  });
  return graph;
}

export function applySetting(editor: GraphEditor, setting: string): void {
  const [, target, text] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
  if (!target) throw new InputError(`--set takes name=value, not "${setting}".`);
  refuseBareNodeParam(editor.graph, target);
  editor.set(target, (decl) => parseParamText(target, decl, decl.type === 'file' && text ? typedPath(text) : text));
}

export async function readJsonFile(path: string): Promise<unknown> {
  if (existsSync(path)) checkFileSize(statSync(path).size, path);
  const bytes = await readBytes(path);
  // A pipe tells its size only once it is read.
  checkFileSize(bytes.length, path);
  return readJson(decodeText(bytes), path);
}

/** The library takes a file's URL as well as its path. */
export const pathOf = (name: string): string => (name.startsWith('file:') ? fileURLToPath(name) : name);

/** Relative to where it was typed, not to the graph. Most shells leave a ~ alone after `name=`. */
function typedPath(text: string): string {
  return resolve(text.replace(/^~(?=[/\\])/, () => homedir()));
}

/** Points from `width` to `view.width`. */
export function refuseBareNodeParam(graph: Graph, name: string): void {
  if (own(graph.params, name)) return;
  const place = { graph, level: graph, catalog: library };
  const owners = Object.keys(graph.nodes).filter((id) => own(signatureOf(id, place).params, name));
  if (owners.length === 0) return;
  const targets = owners.map((id) => `"${id}.${name}"`).join(' or ');
  throw new InputError(`There is no exposed parameter "${name}". Did you mean ${targets}?`);
}
