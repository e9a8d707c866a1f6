import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { InputError, suggest } from '../errors.ts';
import { constantOf } from '../graph/fragment.ts';
import type { ParamDecl, ParamValue } from '../graph/schema.ts';
import { CONSTRUCTS, groupSignature, type Signature, type SocketDecl } from '../graph/signature.ts';
import { socketHelp } from '../lab/advice/wording.ts';
import { printJson, rounded, table } from './print.ts';

type Params = Readonly<Record<string, ParamDecl>>;

const tidy = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(tidy) : typeof value === 'number' ? Number(rounded(value, 12)) : value;

/** Parameters with each default worked out, where it is an expression over the others. */
function withPlainDefaults(params: Params = {}): Params {
  const entries = Object.entries(params).map(([name, decl]) => {
    if (typeof decl.default !== 'object' || Array.isArray(decl.default)) return [name, decl];
    return [name, { ...decl, default: tidy(constantOf(params, name)), formula: decl.default }];
  });
  return Object.fromEntries(entries);
}

function defaultText(value: ParamValue): string {
  if (typeof value !== 'object' || Array.isArray(value)) return value === '' ? '""' : String(value);
  return 'keys' in value ? 'keyframes' : `=${'expr' in value ? value.expr : value.param}`;
}

export function paramRows(params: Params): string[][] {
  return Object.entries(params).map(([name, { default: value, unit = '', options, help = '' }]) => [
    name,
    `${defaultText(value)} ${unit}`,
    options ? `${help} One of: ${options.join(', ')}.` : help,
  ]);
}

export function list(only: string | undefined, options: { json?: boolean }): void {
  if (only !== undefined && !presets.has(only))
    throw new InputError(`There is no preset "${only}". ${suggest(only, [...presets.keys()])}`);
  const items = [...presets]
    .filter(([name]) => name === (only ?? name))
    .map(([name, { title, method, help, params }]) => ({
      name,
      title,
      method,
      help,
      params: withPlainDefaults(params),
    }));
  if (options.json) printJson(items);
  else
    console.log(
      items
        .map(
          (item) =>
            `${item.name}: ${item.title} (${item.method})\n  ${item.help}\n${table(paramRows(item.params), '    ')}`,
        )
        .join('\n\n'),
    );
}

export type Entry = Signature & {
  readonly type: string;
  readonly kind: 'node' | 'construct' | 'group';
  readonly version?: number;
};

/** Every node type, construct and library group. */
export function catalogEntries(): Entry[] {
  const groups = [...library.groups].map(([type, versions]): Entry => {
    const [version, group] = [...versions].reduce((a, b) => (a[0] > b[0] ? a : b));
    return { type, kind: 'group', version, ...groupSignature(type, group) };
  });
  return [
    ...[...library.nodes.values()].map((node): Entry => ({ kind: 'node', ...node })),
    ...Object.entries(CONSTRUCTS).map(([type, signature]): Entry => ({ type, kind: 'construct', ...signature })),
    ...groups,
  ];
}

export function socketRows(sockets: Readonly<Record<string, SocketDecl>>): string[][] {
  return Object.entries(sockets).map(([name, socket]) => {
    const { kinds, unit, optional } = socket;
    const type = `${kinds.join(' or ') || 'any'}${unit ? ` (${unit})` : ''}${optional ? ', optional' : ''}`;
    return [name, type, socketHelp(socket)];
  });
}

export function nodes(type: string | undefined, options: { json?: boolean }): void {
  const entries = catalogEntries();
  if (type === undefined) {
    const row = (entry: Entry): string[] => [
      entry.type,
      entry.kind,
      `${Object.keys(entry.inputs).join(', ')} -> ${Object.keys(entry.outputs).join(', ')}`.trim(),
    ];
    if (options.json) printJson(entries);
    else console.log(table(entries.toSorted((a, b) => a.type.localeCompare(b.type)).map(row)));
    return;
  }
  const entry = entries.find((candidate) => candidate.type === type);
  if (!entry)
    throw new InputError(
      `There is no node type "${type}". ${suggest(
        type,
        entries.map((known) => known.type),
      )}`,
    );
  if (options.json) {
    printJson(entry);
    return;
  }
  console.log(
    `${entry.label} (${entry.kind} ${entry.type})\n${entry.help}${entry.citation ? `\nAfter ${entry.citation}.` : ''}`,
  );
  if (entry.equation) console.log(`\nEquation (TeX)\n${entry.equation.replace(/^ */gm, '  ')}`);
  const sections = {
    Inputs: socketRows(entry.inputs),
    Parameters: paramRows(entry.params),
    Outputs: socketRows(entry.outputs),
  };
  for (const [title, rows] of Object.entries(sections))
    if (rows.length) console.log(`\n${title}\n${table(rows, '  ')}`);
}
