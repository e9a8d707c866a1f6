import { families, library } from '../../../nodes/index.ts';
import { rangeText } from '../../graph/params.ts';
import { isConstruct, type SocketDecl } from '../../graph/signature.ts';
import { catalogEntries, type Entry, paramRows, socketRows } from '../describe.ts';
import { formulas, GENERATED, pageOf, plain, tableOf } from './markdown.ts';

export type Named = Pick<Entry, 'type' | 'kind'>;

const familyOf = ({ type, kind }: Named): string => (kind === 'node' ? (families.get(type) as string) : `${kind}s`);

/** `folder` leads from the page that holds the link to docs/nodes. */
export function linksTo(entries: readonly Named[], folder = ''): string {
  const links = entries.map((entry) => `[\`${entry.type}\`](${folder}${familyOf(entry)}.md#${entry.type})`);
  return [...new Set(links)].join(', ');
}

function socketTable(head: string, sockets: Readonly<Record<string, SocketDecl>>): string | false {
  const rows = socketRows(sockets).map(([name, type, help]) => {
    const needs = sockets[name].needs?.join(', ');
    return [`\`${name}\``, plain(type), plain(needs ? `${help} Needs: ${needs}.` : help)];
  });
  return rows.length > 0 && tableOf([head, 'Type', 'Meaning'], rows);
}

function paramTable({ params }: Entry): string | false {
  const rows = paramRows(params).map(([name, value, help]) => {
    const decl = params[name];
    const type = [decl.type, rangeText(decl), decl.effect].filter(Boolean).join(', ');
    return [`\`${name}\``, plain(type), plain(value), plain(help)];
  });
  return rows.length > 0 && tableOf(['Parameter', 'Type', 'Default', 'Meaning'], rows);
}

/** The nodes and groups that a library group shows when it is opened. */
export function partsOf({ type, kind }: Named): Named[] {
  const versions = kind === 'group' ? library.groups.get(type) : undefined;
  const nodes = Object.values(versions?.get(Math.max(...versions.keys()))?.nodes ?? {});
  return nodes.flatMap((node): Named | [] => {
    if (node.group !== undefined) return { type: node.group, kind: 'group' };
    return isConstruct(node.type) ? [] : { type: node.type, kind: 'node' };
  });
}

function sectionOf(entry: Entry): (string | false | undefined)[] {
  const isGroup = entry.kind === 'group';
  const parts = linksTo(partsOf(entry));
  return [
    `## ${entry.type}`,
    `**${plain(entry.label)}**${isGroup ? `, version ${entry.version}` : ''}. ${plain(entry.help)}`,
    entry.equation && formulas(entry.equation),
    socketTable('Input', entry.inputs),
    paramTable(entry),
    socketTable('Output', entry.outputs),
    parts && `Holds ${parts}.`,
    entry.citation && `After ${plain(entry.citation)}.`,
  ];
}

/** The node reference, by path: an index, and a page for each family. */
export function referencePages(): [path: string, text: string][] {
  const entries = catalogEntries().sort((a, b) => a.type.localeCompare(b.type, 'en'));
  const names = ['constructs', 'groups', ...[...new Set(families.values())].sort()];
  const membersOf = (name: string): Entry[] => entries.filter((entry) => familyOf(entry) === name);
  const index = pageOf([
    '# Node reference',
    `${GENERATED} from the declarations: edit those. \`sluice nodes TYPE\` and the editor's Help panel say the same.`,
    'A family is a folder of `nodes/`. Constructs make up [the graph language](../graphs.md#constructs), and groups are solvers and their parts, wired from nodes.\n' +
      'A [live parameter](../graphs.md#parameter-values) may change with time, and a structural one recompiles. To start from a method, see [Methods](../methods.md).',
    tableOf(
      ['Family', 'Types'],
      names.map((name) => [`[${name}](${name}.md)`, linksTo(membersOf(name))]),
    ),
  ]);
  const familyPage = (name: string): string =>
    pageOf([
      `# Node reference: ${name}`,
      `${GENERATED} from the declarations: edit those. [All families](README.md).`,
      linksTo(membersOf(name)),
      ...membersOf(name).flatMap(sectionOf),
    ]);
  return [
    ['docs/nodes/README.md', index],
    ...names.map((name): [string, string] => [`docs/nodes/${name}.md`, familyPage(name)]),
  ];
}
