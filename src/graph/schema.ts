import * as z from 'zod';

export const FORMAT = 'sluice-graph';
export const FORMAT_VERSION = 1;
/** Inside a group, links read the group's own inputs from this node id. */
export const GROUP_INPUT = 'in';

const name = z.string().regex(/^[A-Za-z][A-Za-z0-9_]*$/, 'names hold letters, digits and _, and start with a letter');
const groupName = z.string().regex(/^[A-Za-z][\w-]*$/, 'group names hold letters, digits, - and _');
const link = z
  .string('a link reads "node.socket"; a constant belongs under "params"')
  .regex(/^[A-Za-z]\w*\.[A-Za-z]\w*$/, 'a link reads "node.socket"');
const vector = z.array(z.number()).min(2).max(3);

const paramValue = z.union(
  [
    z.number(),
    z.boolean(),
    z.string(),
    vector,
    z.strictObject({ param: name }),
    z.strictObject({ expr: z.string() }),
    z.strictObject({
      keys: z.array(z.tuple([z.number(), z.union([z.number(), vector])])).min(1),
      ease: z.enum(['linear', 'smooth', 'step']).optional(),
    }),
  ],
  'a value is a number, a vector, a boolean, text, {"param"}, {"expr"} or {"keys"}',
);

const paramDecl = z.strictObject({
  type: z.enum(['number', 'int', 'vector', 'boolean', 'choice', 'text', 'file']),
  default: paramValue,
  unit: z.string().optional(),
  min: z.number().optional(),
  /** An exclusive lower bound. */
  above: z.number().optional(),
  max: z.number().optional(),
  options: z.array(z.string()).optional(),
  help: z.string().optional(),
});

const node = z.strictObject({
  type: z.string(),
  /** The version of the node type, or of the library group that `group` names. */
  version: z.int().positive().optional(),
  group: groupName.optional(),
  /** On a zone's end: the id of its beginning. */
  zone: name.optional(),
  label: z.string().optional(),
  bypass: paramValue.optional(),
  params: z.record(name, paramValue).optional(),
  inputs: z.record(name, link).optional(),
});

const socket = { type: z.string(), unit: z.string().optional(), help: z.string().optional() };

const group = z.strictObject({
  title: z.string().optional(),
  help: z.string().optional(),
  /** In TeX, with a line for each formula. */
  equation: z.string().optional(),
  citation: z.string().optional(),
  inputs: z.record(name, z.strictObject({ ...socket, optional: z.boolean().optional() })).optional(),
  params: z.record(name, paramDecl).optional(),
  nodes: z.record(name, node),
  outputs: z.record(name, z.strictObject({ ...socket, from: link.optional() })),
});

/** Editor positions by group name (the empty name is the top level) and node id. They never affect a result. */
const layout = z.record(z.string(), z.record(z.string(), z.json()));

export const graphSchema = z.strictObject({
  $schema: z.string().optional(),
  format: z.literal(FORMAT),
  version: z.literal(FORMAT_VERSION),
  title: z.string().optional(),
  method: z.string().optional(),
  help: z.string().optional(),
  params: z.record(name, paramDecl).optional(),
  nodes: z.record(name, node),
  groups: z.record(groupName, group).optional(),
  layout: layout.optional(),
  /** Files that travel with the graph, by the name that nodes give them: gzip, then base64. */
  files: z.record(z.string(), z.string()).optional(),
});

export const groupFileSchema = z.strictObject({
  format: z.literal('sluice-group'),
  version: z.literal(FORMAT_VERSION),
  name: groupName,
  groupVersion: z.int().positive(),
  group,
});

export type Graph = z.infer<typeof graphSchema>;
export type Group = z.infer<typeof group>;
export type GroupFile = z.infer<typeof groupFileSchema>;
export type GraphNode = z.infer<typeof node>;
export type ParamDecl = z.infer<typeof paramDecl>;
export type ParamValue = z.infer<typeof paramValue>;
/** One level of nodes: the top of a graph, or a group. */
export type Level = Pick<Group, 'nodes' | 'params' | 'inputs'> & Partial<Pick<Group, 'outputs'>>;

export function splitLink(from: string): [node: string, socket: string] {
  const [node, ...rest] = from.split('.');
  return [node, rest.join('.')];
}

/** What the nodes of a level read, as "node.socket". */
export function linksOf(level: Level): string[] {
  return Object.values(level.nodes).flatMap((node) => Object.values(node.inputs ?? {}));
}

/** Looks up a user's name without finding `constructor` and its kin on the prototype. */
export function own<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}
