import { unlessRefused } from '../../../src/errors.ts';
import { knownSignature } from '../../../src/graph/matching.ts';
import { type Graph, type GraphNode, type Level, own, type ParamValue } from '../../../src/graph/schema.ts';
import { type Catalog, groupOf } from '../../../src/graph/signature.ts';
import { valueText } from '../../inspector/wording.ts';

/** One thing in which two graphs differ, as each has it. */
export interface Change {
  /** Such as `liquid/solve.tolerance`. */
  readonly name: string;
  /** The path of its node, if it has one. */
  readonly node?: string;
  readonly values: readonly [string, string];
}

type Pair<T> = readonly [T, T];

const NONE = '–';

const both = <T, U>([a, b]: Pair<T>, take: (one: T, side: number) => U): Pair<U> => [take(a, 0), take(b, 1)];
const namesIn = (records: Pair<object | undefined>): string[] => Object.keys({ ...records[0], ...records[1] });

function textOf(value: ParamValue | undefined): string {
  if (value === undefined || value === '') return NONE;
  if (typeof value !== 'object' || Array.isArray(value)) return valueText(value);
  if ('keys' in value) return value.keys.map(([time, at]) => `${valueText(at)} at ${time} s`).join('; ');
  return 'param' in value ? value.param : value.expr;
}

/** What would make two graphs run differently. A group counts by what is in it, so an edited copy lists only the edit. */
export function changesBetween(graphs: Pair<Graph>, catalog: Catalog): Change[] {
  const changes: Change[] = [];
  const note = (name: string, given: Pair<ParamValue | undefined>, node?: string): void => {
    const exact = both(given, (value) => JSON.stringify(value) ?? NONE);
    const texts = both(given, textOf);
    if (exact[0] !== exact[1]) changes.push({ name, node, values: texts[0] === texts[1] ? exact : texts });
  };

  function compareNodes(levels: Pair<Level>, prefix: string, around: readonly Level[]): void {
    for (const id of namesIn(both(levels, ({ nodes }) => nodes))) {
      const [path, found] = [prefix + id, both(levels, ({ nodes }) => own(nodes, id))];
      const signatures = both(levels, (level, side) =>
        found[side] ? knownSignature(id, { graph: graphs[side], level, catalog }) : undefined,
      );
      const groups = both(found, (node, side) =>
        node?.group === undefined ? undefined : unlessRefused(() => groupOf(node, graphs[side], catalog)),
      );
      const labels = both(found, (node, side) => node && (signatures[side]?.label ?? node.group ?? node.type));
      const isAlike = found[0]?.type === found[1]?.type && (!groups[0] || groups[0].title === groups[1]?.title);
      if (!isAlike) {
        changes.push({ name: path, node: path, values: both(labels, textOf) });
        continue;
      }
      const nodes = found as Pair<GraphNode>;
      const settings = (name: string) =>
        both(
          nodes,
          ({ inputs, params }, side) =>
            own(inputs, name) ?? own(params, name) ?? (own(signatures[side]?.params, name)?.default as ParamValue),
        );
      const names = [...namesIn(both(signatures, (each) => each?.params))];
      for (const key of ['inputs', 'params'] as const) names.push(...namesIn(both(nodes, (node) => node[key])));
      note(
        `${path} bypassed`,
        both(nodes, ({ bypass }) => bypass ?? false),
        path,
      );
      for (const name of new Set(names)) note(`${path}.${name}`, settings(name), path);
      const [first, second] = groups;
      // A group may hold itself.
      if (!first || !second || first === second || around.includes(second)) continue;
      compareNodes([first, second], `${path}/`, [...around, second]);
      for (const name of namesIn([first.outputs, second.outputs]))
        note(`${path} output ${name}`, [own(first.outputs, name)?.from, own(second.outputs, name)?.from], path);
    }
  }

  for (const name of namesIn(both(graphs, ({ params }) => params)))
    note(
      name,
      both(graphs, ({ params }) => own(params, name)?.default),
    );
  compareNodes(graphs, '', []);
  for (const name of namesIn(both(graphs, ({ files }) => files))) {
    const [first, second] = both(graphs, ({ files }) => own(files, name));
    if (first !== second)
      changes.push({ name, values: [first ? 'a file' : NONE, second ? (first ? 'another file' : 'a file') : NONE] });
  }
  return changes;
}
