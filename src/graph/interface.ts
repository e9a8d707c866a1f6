import { InputError } from '../errors.ts';
import { declaredSignature, levelsOf, namesRead } from './declared.ts';
import { cloned, freshName, type GraphEditor } from './edits.ts';
import { replaceName } from './expression.ts';
import { isFormula } from './params.ts';
import { rekey, rekeyed } from './rekey.ts';
import { GROUP_INPUT, type GraphNode, type Level, own, type ParamDecl, type ParamValue, splitLink } from './schema.ts';
import { signatureOf } from './signature.ts';
import { atNode } from './validate.ts';

// Edits to what a level shows the outside: its exposed parameters and its sockets. Each keeps the level's users right.

export type Side = 'inputs' | 'outputs';

const RESERVED = { time: true, pi: true, true: true, false: true, null: true, this: true };

/** Promotes a node's parameter, with `value` as its default, to the node's level. Returns the name that it has there. */
export function exposeParam(editor: GraphEditor, id: string, name: string, decl: ParamDecl, value: ParamValue): string {
  const { level } = editor;
  const exposed = freshName(name, { ...level.params, ...level.inputs, ...RESERVED });
  const { type, unit, min, above, max, options, help } = decl;
  const copy = cloned({ type, default: value, unit, min, above, max, options, help });
  const node = level.nodes[id];
  level.params = { ...level.params, [exposed]: copy };
  node.params = { ...node.params, [name]: { param: exposed } };
  atNode(id, () => signatureOf(id, editor));
  return exposed;
}

export function renameParam(editor: GraphEditor, name: string, wanted: string): void {
  if (wanted === name) return;
  const { level } = editor;
  checkName(wanted, { ...level.params, ...level.inputs, ...RESERVED });
  rewriteValues(level, name, { param: wanted }, () => wanted);
  rekey(level, 'params', name, wanted);
  for (const { node } of usersOf(editor)) {
    rekey(node, 'params', name, wanted);
    rekey(node, 'inputs', name, wanted);
  }
}

/** Removes an exposed parameter, and writes its value wherever it was read. */
export function unexposeParam(editor: GraphEditor, name: string): void {
  const { level } = editor;
  const { type, default: fallback } = own(level.params, name) as ParamDecl;
  const users = usersOf(editor);
  const values = users.flatMap((user) => {
    const given = own(user.node.params, name);
    if (user.level === level && JSON.stringify(given) === JSON.stringify({ param: name })) return [];
    if (own(user.node.inputs, name) || namesRead(given).some((read) => own(user.level.params, read))) {
      throw new InputError(
        `Node "${user.id}" sets "${name}" from outside the group. Give it a plain value there first.`,
      );
    }
    return JSON.stringify(given ?? fallback);
  });
  if (new Set(values).size > 1) {
    throw new InputError(`The nodes that use this group give "${name}" different values. Make them equal first.`);
  }
  const found: ParamValue = JSON.parse(values[0] ?? JSON.stringify(fallback));
  const value = type === 'vector' && typeof found === 'number' ? [found, found, found] : found;
  for (const { node } of users) rekey(node, 'params', name, undefined);
  rewriteValues(level, name, value, () => {
    if (!isFormula(value)) return `(${JSON.stringify(value)})`;
    if ('keys' in value) throw new InputError(`An expression reads "${name}", and cannot hold its keyframes.`);
    const text = 'param' in value ? value.param : `(${value.expr})`;
    return type === 'vector' ? `(${text} * [1, 1, 1])` : text;
  });
  rekey(level, 'params', name, undefined);
}

/** Renames a socket of the open group. With no new name, removes it and its wires. */
export function renameSocket(editor: GraphEditor, side: Side, name: string, wanted: string | undefined): void {
  if (wanted === name) return;
  const { level } = editor;
  if (wanted !== undefined)
    checkName(wanted, side === 'inputs' ? { ...level.inputs, ...level.params } : { ...level.outputs });
  if (side === 'inputs') relink(level, GROUP_INPUT, name, wanted);
  for (const user of usersOf(editor)) {
    if (side === 'outputs') {
      if (user.node.type !== 'function') relink(user.level, user.id, name, wanted);
    } else {
      rekey(user.node, 'inputs', name, wanted);
      rekey(user.node, 'params', name, wanted);
    }
  }
  level[side] = rekeyed<never>((level[side] ?? {}) as Record<string, never>, name, wanted);
}

/** Gives a zone's beginning, a Switch or a Call a further socket, with a constant in it. */
export function addConstant(editor: GraphEditor, id: string, name: string, value: ParamValue): void {
  const { nodes } = editor.level;
  const zone = Object.keys(nodes).filter((key) => key === id || nodes[key].zone === id);
  const taken = zone
    .map((key) => declaredSignature(key, editor))
    .flatMap((own) => [own?.inputs, own?.params, own?.outputs]);
  checkName(name, Object.assign({}, ...taken, nodes[id].params, nodes[id].inputs));
  nodes[id].params = { ...nodes[id].params, [name]: value };
}

/** Removes a stored value. A socket that it alone made goes too, with its wires. */
export function removeConstant({ level }: GraphEditor, id: string, name: string): void {
  rekey(level.nodes[id], 'params', name, undefined);
  const ends = Object.keys(level.nodes).filter((key) => level.nodes[key].zone === id);
  if (own(level.nodes[id].inputs, name) || ends.length === 0) return;
  for (const end of ends) rekey(level.nodes[end], 'inputs', name, undefined);
  for (const source of [id, ...ends]) relink(level, source, name, undefined);
}

function checkName(name: string, taken: object): void {
  if (!/^[A-Za-z]\w*$/.test(name))
    throw new InputError('A name holds letters, digits and _, and starts with a letter.');
  if (Object.hasOwn(taken, name)) throw new InputError(`The name "${name}" is taken. Choose another.`);
}

/** The nodes that run the editor's group: Group and Function nodes, and the Calls wired straight to the latter. */
function usersOf({ graph, level: group }: GraphEditor): { level: Level; id: string; node: GraphNode }[] {
  const uses = (node: GraphNode | undefined): boolean =>
    node?.group !== undefined && node.version === undefined && own(graph.groups, node.group) === group;
  return levelsOf(graph).flatMap(([, level]) =>
    Object.entries(level.nodes)
      .filter(([, node]) =>
        uses(node.type === 'call' ? own(level.nodes, splitLink(node.inputs?.function ?? '')[0]) : node),
      )
      .map(([id, node]) => ({ level, id, node })),
  );
}

/** Puts `whole` where a value is just the parameter `name`, and `part()` where an expression reads it. */
function rewriteValues(level: Level, name: string, whole: ParamValue, part: () => string): void {
  const rewrite = <Key extends string>(holder: { [key in Key]?: ParamValue }, key: Key): void => {
    const value: ParamValue | undefined = holder[key];
    if (!namesRead(value).includes(name)) return;
    const { expr } = value as { expr?: string };
    holder[key] = expr === undefined ? structuredClone(whole) : { expr: replaceName(expr, name, part()) };
  };
  for (const decl of Object.values(level.params ?? {})) rewrite(decl, 'default');
  for (const node of Object.values(level.nodes)) {
    rewrite(node, 'bypass');
    for (const key of Object.keys(node.params ?? {})) rewrite(node.params ?? {}, key);
  }
}

function relink(level: Level, source: string, socket: string, wanted: string | undefined): void {
  const link = `${source}.${socket}`;
  for (const node of Object.values(level.nodes)) {
    for (const [input, from] of Object.entries(node.inputs ?? {})) {
      if (from !== link) continue;
      if (wanted === undefined) rekey(node, 'inputs', input, undefined);
      else node.inputs = { ...node.inputs, [input]: `${source}.${wanted}` };
    }
  }
  for (const output of Object.values(level.outputs ?? {})) {
    if (output.from !== link) continue;
    if (wanted === undefined) delete output.from;
    else output.from = `${source}.${wanted}`;
  }
}
