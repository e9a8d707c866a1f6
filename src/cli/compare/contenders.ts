import { library } from '../../../nodes/index.ts';
import { InputError, suggest, within } from '../../errors.ts';
import { surveyWithoutGpu } from '../../eval/check.ts';
import { typeOfWire } from '../../eval/trace/scope.ts';
import { editGraph } from '../../graph/edits.ts';
import { constantOf } from '../../graph/fragment.ts';
import { matchWires } from '../../graph/matching.ts';
import { isFormula } from '../../graph/params.ts';
import { type Graph, type GraphNode, own } from '../../graph/schema.ts';
import { signatureOf } from '../../graph/signature.ts';
import { distinct } from '../../io/export/names.ts';
import { applySetting, type Loaded, loadGraph } from '../load.ts';

/** A graph that takes part in a comparison. The first is the parent. */
export interface Contender extends Pick<Loaded, 'graph' | 'readFile'> {
  readonly name: string;
  /** The preset or file, and the changes to it, as typed. */
  readonly source: string;
  readonly changes: readonly string[];
  /** What the user may not expect of those changes. */
  readonly notes: readonly string[];
}

export interface ContenderOptions {
  readonly set?: readonly string[];
  /** The changes of each variant of the first graph. */
  readonly variants: readonly (readonly string[])[];
  readonly label?: readonly string[];
}

export async function loadContenders(sources: readonly string[], options: ContenderOptions): Promise<Contender[]> {
  const { set, variants, label: labels = [] } = options;
  const total = sources.length + variants.length;
  if (total < 2) throw new InputError('There is nothing to compare with. Add --with name=value, or another graph.');
  if (labels.length > total)
    throw new InputError(`There are ${labels.length} labels for ${total} branches. Remove some.`);
  const all: Contender[] = [];
  for (const source of sources) {
    const load = (): Promise<Loaded> => loadGraph(source, set);
    const { graph, readFile } = await (sources.length > 1 ? within(`In "${source}"`, load) : load());
    all.push({ name: source.replace(/\.json$/i, ''), source, graph, readFile, changes: [], notes: [] });
  }
  for (const changes of variants) {
    let variant: Contender = { ...all[0], name: changes.join(', '), changes };
    for (const change of changes) variant = await within(`In "${variant.name}"`, () => changed(variant, change));
    all.push(variant);
  }
  if (sources.length === 1) all[0] = { ...all[0], name: parentName(all[0], variants) };
  const names = distinct(all.map(({ name }, at) => labels[at]?.trim() || name));
  return all.map((contender, at) => ({ ...contender, name: names[at] }));
}

/** Where the variants all set one exposed parameter, a legend should give the parent's value of it too. */
function parentName({ name, graph: { params = {} } }: Contender, variants: ContenderOptions['variants']): string {
  const [target, ...others] = new Set(variants.flat().map((change) => change.split('=')[0]));
  const value = others.length === 0 && own(params, target) ? constantOf(params, target) : '';
  return value === '' || isFormula(value) ? name : `${target}=${value} (parent)`;
}

async function changed(variant: Contender, change: string): Promise<Contender> {
  const [, path, type] = /^([^=]+):=(.*)$/s.exec(change) ?? [];
  if (path) return replaced(variant, path, type);
  if (!/^[^=]+=/.test(change)) throw new InputError(`a change is name=value or node:=type, not "${change}".`);
  return { ...variant, graph: editGraph(variant.graph, library, (editor) => applySetting(editor, change)).graph };
}

/** As the editor's Replace does it, with the types that the wires really have. */
async function replaced(variant: Contender, path: string, type: string): Promise<Contender> {
  const replacement = nodeOfType(variant.graph, type);
  const prefix = path.slice(0, path.lastIndexOf('/') + 1);
  const id = path.slice(prefix.length);
  const wires = [...(await surveyWithoutGpu(variant.graph, library, variant.readFile))];
  const types = new Map(
    wires.flatMap(([at, wire]) => (at.startsWith(prefix) ? [[at.slice(prefix.length), typeOfWire(wire)]] : [])),
  );
  const notes = [...variant.notes];
  const { graph } = editGraph(variant.graph, library, (top) => {
    const editor = (prefix.match(/[^/]+/g) ?? []).reduce((outer, group) => outer.inside(group), top);
    const signature = signatureOf(id, { ...editor, level: { nodes: { [id]: replacement } } });
    const { lostInputs, lostOutputs } = matchWires(editor, id, signature, types);
    const lost = [...new Set([...lostInputs, ...lostOutputs])];
    if (lost.length)
      notes.push(`Replacing "${path}" drops the wires of ${lost.join(', ')}, which fit no socket of ${type}.`);
    editor.replace(id, replacement, types);
  });
  return { ...variant, graph, notes };
}

/** A node whose sockets depend on a choice takes it after a colon, as in `wgsl:grid`, so that its wires can be matched. */
function nodeOfType(graph: Graph, typed: string): GraphNode {
  const [, type, form] = /^([^:]*)(?::(.*))?$/s.exec(typed) as string[];
  const choices = Object.entries(library.nodes.get(type)?.params ?? {});
  if (form !== undefined && library.nodes.has(type)) {
    const [name] = choices.find(([, { options }]) => options?.includes(form)) ?? [];
    if (name) return { type, params: { [name]: form } };
    const forms = choices.flatMap(([, { options = [] }]) => options);
    throw new InputError(`${type} has no form "${form}". ${suggest(form, forms)}`);
  }
  if (library.nodes.has(type)) return { type };
  const versions = library.groups.get(typed);
  if (versions) return { type: 'group', version: Math.max(...versions.keys()), group: type };
  if (own(graph.groups, typed)) return { type: 'group', group: type };
  const known = [...library.nodes.keys(), ...library.groups.keys(), ...Object.keys(graph.groups ?? {})];
  throw new InputError(`There is no node type or group "${typed}". ${suggest(type, known)}`);
}
