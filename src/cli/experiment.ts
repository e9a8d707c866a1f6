import { library } from '../../nodes/index.ts';
import { unlessRefused } from '../errors.ts';
import { graphFromJson } from '../graph/file.ts';
import { type Graph, type Level, own, splitLink } from '../graph/schema.ts';
import { groupOf } from '../graph/signature.ts';
import { validateGraph } from '../graph/validate.ts';
import { atEdit, type Experiment, experimentFromJson, isExperiment } from '../lab/experiment/format.ts';
import { type Loaded, loadedFrom, readNamed, withSettings } from './load.ts';

export interface Runnable extends Loaded {
  /** `graph` is its first. */
  readonly experiment?: Experiment;
}

/** As `loadGraph`, for the commands that also take an experiment. */
export async function loadRunnable(name: string, settings: readonly string[] = []): Promise<Runnable> {
  const json = await readNamed(name);
  if (!isExperiment(json)) return loadedFrom(name, graphFromJson(json, name), settings);
  const recorded = experimentFromJson(json, name);
  const loaded = loadedFrom(name, recorded.graphs[0], settings);
  const graphs = [loaded.graph];
  let holding = settings;
  for (const [index, edit] of recorded.edits.entries()) {
    const [before, after] = recorded.graphs.slice(index, index + 2);
    if ('changes' in edit) await atEdit(recorded, index, () => validateGraph(after, library));
    // A setting holds until an edit changes what it sets.
    holding = holding.filter(
      (setting) =>
        storedAt(before, setting) === storedAt(after, setting) && unlessRefused(() => withSettings(after, [setting])),
    );
    graphs.push(before === after ? graphs[index] : holding.length ? withSettings(after, holding) : after);
  }
  // With other settings, the recorded state is nothing to compare with.
  return { ...loaded, experiment: { ...recorded, graphs, checksum: settings.length ? undefined : recorded.checksum } };
}

/** What a graph holds at the target of `name=value`, as text. */
function storedAt(graph: Graph, setting: string): string | undefined {
  const ids = setting.split('=')[0].split('/');
  const [id, name] = splitLink(ids.pop() as string);
  const level = ids.reduce<Level | undefined>((outer, group) => {
    const node = own(outer?.nodes, group);
    return node && unlessRefused(() => groupOf(node, graph, library));
  }, graph);
  return JSON.stringify(name ? own(own(level?.nodes, id)?.params, name) : own(level?.params, id)?.default);
}
