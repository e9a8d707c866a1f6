import * as z from 'zod/mini';
import { InputError } from '../errors.ts';
import { checkExtent, checkFileSize } from './limits.ts';
import { FORMAT, FORMAT_VERSION, type Graph, graphSchema } from './schema.ts';

const LINE_WIDTH = 120;

/** Reads a graph file's text. `source` names the file in messages. */
export function parseGraph(text: string, source: string): Graph {
  return graphFromJson(readJson(text, source), source);
}

/** Parses JSON, and refuses it if parsing would lose some of it. */
export function readJson(marked: string, source: string): unknown {
  checkFileSize(marked.length, source);
  // Node's readFile leaves a byte-order mark in the text.
  const text = marked.replace(/^\uFEFF/, '');
  const json = parseJson(text, source);
  checkExtent(json, source);
  checkKeys(text, source);
  return json;
}

export function graphFromJson(json: unknown, source: string): Graph {
  const { format, version } = (json ?? {}) as { format?: unknown; version?: unknown };
  if (format !== FORMAT) throw new InputError(`${source} is not a Sluice graph: it lacks "format": "${FORMAT}".`);
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new InputError(
      `${source} has format version ${version}; this Sluice reads ${FORMAT_VERSION}. Update Sluice.`,
    );
  }
  checkExtent(json, source);
  const parsed = graphSchema.safeParse(json);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const reason = issue.code === 'invalid_key' ? issue.issues[0].message : issue.message;
  throw new InputError(`${source}, at ${issue.path.join('.') || 'the top level'}: ${reason}.`);
}

function parseJson(text: string, source: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(/\s+/g, ' ');
    const offset = /position (\d+)/.exec(reason)?.[1];
    const line = text.slice(0, offset === undefined ? undefined : Number(offset)).split('\n').length;
    const where = offset !== undefined || reason.includes('end of JSON') ? ` at line ${line}` : '';
    throw new InputError(`${source} is not valid JSON${where}: ${reason}. Check its commas, quotes and brackets.`);
  }
}

/** Refuses the keys that parsing would drop in silence: all but the last of equal ones, and `__proto__`. */
function checkKeys(json: string, source: string): void {
  const objects: Set<string>[] = [];
  for (const { 0: token, 1: quoted, 2: colon, index } of json.matchAll(/[{}]|("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?/g)) {
    if (token === '{') objects.push(new Set());
    if (token === '}') objects.pop();
    if (!colon) continue;
    const [key, keys] = [JSON.parse(quoted), objects[objects.length - 1]];
    if (keys.has(key) || key === '__proto__') {
      const fault = keys.has(key) ? 'is given twice. Rename or remove one' : 'cannot be a name. Rename it';
      throw new InputError(`${source}, at line ${json.slice(0, index).split('\n').length}: ${quoted} ${fault}.`);
    }
    keys.add(key);
  }
}

/** Writes a graph with its keys in the schema's order and short objects on one line, so that it diffs well. */
export function serializeGraph(graph: Graph): string {
  return `${formatJson(graphSchema.parse(graph))}\n`;
}

export function formatJson(value: unknown, indent = '', prefix = 0): string {
  const flat = oneLine(value);
  if (typeof value !== 'object' || value === null || indent.length + prefix + flat.length < LINE_WIDTH) return flat;
  const inner = `${indent}  `;
  const lines = Array.isArray(value)
    ? value.map((item) => formatJson(item, inner))
    : members(value).map(([key, item]) => key + formatJson(item, inner, key.length));
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  return `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`;
}

function oneLine(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(oneLine).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const parts = members(value).map(([key, item]) => key + oneLine(item));
  return parts.length ? `{ ${parts.join(', ')} }` : '{}';
}

function members(object: object): [string, unknown][] {
  return Object.entries(object)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => [`${JSON.stringify(key)}: `, item]);
}

/** For text editors that complete and check JSON. */
export function graphJsonSchema(): object {
  return z.toJSONSchema(graphSchema);
}
