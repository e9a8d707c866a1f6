// zod/mini keeps the editor's first load small. It has no messages until it is given a language.
import { en } from 'zod/locales';
import * as z from 'zod/mini';

z.config(en());

export const FORMAT = 'sluice-graph';
export const FORMAT_VERSION = 1;
/** Inside a group, links read the group's own inputs from this node id. */
export const GROUP_INPUT = 'in';
/** The parts of a graph that a run depends on. */
export const RUN_PARTS = ['params', 'nodes', 'groups', 'files'] as const;

const name = z
  .string()
  .check(z.regex(/^[A-Za-z][A-Za-z0-9_]*$/, 'names hold letters, digits and _, and start with a letter'));
const groupName = z.string().check(z.regex(/^[A-Za-z][\w-]*$/, 'group names hold letters, digits, - and _'));
const link = z
  .string('a link reads "node.socket"; a constant belongs under "params"')
  .check(z.regex(/^[A-Za-z]\w*\.[A-Za-z]\w*$/, 'a link reads "node.socket"'));
const vector = z.array(z.number()).check(z.minLength(2), z.maxLength(3));
const version = z.int().check(z.positive());

const paramValue = z.union(
  [
    z.number(),
    z.boolean(),
    z.string(),
    vector,
    z.strictObject({ param: name }),
    z.strictObject({ expr: z.string() }),
    z.strictObject({
      keys: z.array(z.tuple([z.number(), z.union([z.number(), vector])])).check(z.minLength(1)),
      ease: z.optional(z.enum(['linear', 'smooth', 'step'])),
    }),
  ],
  'a value is a number, a vector, a boolean, text, {"param"}, {"expr"} or {"keys"}',
);

const paramDecl = z.strictObject({
  type: z.enum(['number', 'int', 'vector', 'boolean', 'choice', 'text', 'file']),
  default: paramValue,
  unit: z.optional(z.string()),
  min: z.optional(z.number()),
  /** An exclusive lower bound. */
  above: z.optional(z.number()),
  max: z.optional(z.number()),
  options: z.optional(z.array(z.string())),
  help: z.optional(z.string()),
});

export const nodeSchema = z.strictObject({
  type: z.string(),
  /** The version of the node type, or of the library group that `group` names. */
  version: z.optional(version),
  group: z.optional(groupName),
  /** On a zone's end: the id of its beginning. */
  zone: z.optional(name),
  label: z.optional(z.string()),
  bypass: z.optional(paramValue),
  params: z.optional(z.record(name, paramValue)),
  inputs: z.optional(z.record(name, link)),
});

const socket = { type: z.string(), unit: z.optional(z.string()), help: z.optional(z.string()) };

const group = z.strictObject({
  title: z.optional(z.string()),
  help: z.optional(z.string()),
  /** In TeX, with a line for each formula. */
  equation: z.optional(z.string()),
  citation: z.optional(z.string()),
  inputs: z.optional(z.record(name, z.strictObject({ ...socket, optional: z.optional(z.boolean()) }))),
  params: z.optional(z.record(name, paramDecl)),
  nodes: z.record(name, nodeSchema),
  outputs: z.record(name, z.strictObject({ ...socket, from: z.optional(link) })),
});

/** Editor positions by group name (the empty name is the top level) and node id. They never affect a result. */
const layout = z.record(z.string(), z.record(z.string(), z.json()));

export const graphSchema = z.strictObject({
  $schema: z.optional(z.string()),
  format: z.literal(FORMAT),
  version: z.literal(FORMAT_VERSION),
  title: z.optional(z.string()),
  method: z.optional(z.string()),
  help: z.optional(z.string()),
  params: z.optional(z.record(name, paramDecl)),
  nodes: z.record(name, nodeSchema),
  groups: z.optional(z.record(groupName, group)),
  layout: z.optional(layout),
  /** Files that travel with the graph, by the name that nodes give them: gzip, then base64. */
  files: z.optional(z.record(z.string(), z.string())),
});

export const groupFileSchema = z.strictObject({
  format: z.literal('sluice-group'),
  version: z.literal(FORMAT_VERSION),
  name: groupName,
  groupVersion: version,
  group,
});

export type Graph = z.infer<typeof graphSchema>;
export type Group = z.infer<typeof group>;
export type GraphNode = z.infer<typeof nodeSchema>;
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
