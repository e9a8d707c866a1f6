// Turns a user's node definition into one of the engine's. The user's code sees only what api.ts promises.
import * as z from 'zod';
import { own as ownElement } from '../data/code.ts';
import { Data, SINGLE } from '../data/data.ts';
import type { Wire } from '../data/wire.ts';
import { InputError, suggest } from '../errors.ts';
import type { Library, NodeDefinition } from '../eval/node.ts';
import type { Recorder } from '../eval/record/recorder.ts';
import { suitsParam } from '../graph/params.ts';
import { isConstruct, type SocketDecl } from '../graph/signature.ts';
import { userKernel } from './own-kernel.ts';

const name = z.string().regex(/^[A-Za-z]\w*$/, 'names hold letters, digits and _, and start with a letter');
const help = z.string().optional();
const socket = { kind: z.string(), unit: z.string().optional(), help };
const facts = z.array(z.enum(['divergence-free', 'extrapolated'])).optional();
const bound = z.number().optional();
const range = { unit: z.string().optional(), min: bound, above: bound, max: bound, help };

const definitionSchema = z.strictObject({
  type: z.string().regex(/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/, 'a type is lower-case words joined by -, as in "acme-swirl"'),
  label: z.string(),
  help: z.string(),
  inputs: z
    .record(
      name,
      z.strictObject({ ...socket, optional: z.boolean().optional(), needs: z.array(name).optional(), wants: facts }),
    )
    .default({}),
  params: z
    .record(
      name,
      z.discriminatedUnion('type', [
        z.strictObject({ type: z.enum(['number', 'int']), default: z.number(), ...range }),
        z.strictObject({ type: z.literal('vector'), default: z.array(z.number()).min(2).max(3), ...range }),
        z.strictObject({ type: z.literal('boolean'), default: z.boolean(), help }),
        z.strictObject({ type: z.literal('choice'), default: z.string(), options: z.array(z.string()), help }),
      ]),
    )
    .default({}),
  outputs: z.record(name, z.strictObject({ ...socket, gives: facts, spoils: facts, keeps: name.optional() })),
  build: z.custom<(recorder: object, values: object) => unknown>((build) => typeof build === 'function', {
    message: 'it must be a function',
  }),
});

type Definition = z.infer<typeof definitionSchema>;

/** Where each added node came from. */
const origins = new WeakMap<NodeDefinition, string>();

/** Checks a definition, and adds it to the library. `origin` starts a sentence: `Plugin "swirl.mjs"`. */
export function addOwnNode(library: Library, given: unknown, origin: string): NodeDefinition {
  const definition = parseDefinition(given, origin);
  const problem = clashOf(definition.type, library) ?? declarationProblem(definition, library);
  if (problem) throw new InputError(`${origin}, node "${definition.type}": ${problem}`);
  const node = adapted(definition, origin);
  origins.set(node, origin);
  (library.nodes as Map<string, NodeDefinition>).set(node.type, node);
  return node;
}

/** Adds the nodes of the module that `load` imports. */
export async function addPlugin(library: Library, file: string, load: () => Promise<object>): Promise<void> {
  const origin = `Plugin "${file}"`;
  const module = await load().catch((error) => {
    throw error instanceof InputError ? error : new InputError(`${origin} did not load: ${sentenceOf(error)}`);
  });
  const nodes = [(module as { default?: unknown }).default ?? []].flat();
  if (nodes.length === 0 || nodes.some((node) => typeof node !== 'object'))
    throw new InputError(`${origin} gives no nodes. Its default export must be a node definition, or a list of them.`);
  for (const node of nodes) addOwnNode(library, node, origin);
}

function parseDefinition(given: unknown, origin: string): Definition {
  const parsed = definitionSchema.safeParse(given);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const reason = issue.code === 'invalid_key' ? issue.issues[0].message : issue.message;
  const type = (given as { type?: unknown } | null)?.type;
  const where = [typeof type === 'string' && `node "${type}"`, issue.path.length && `at ${issue.path.join('.')}`];
  throw new InputError(`${[origin, ...where].filter(Boolean).join(', ')}: ${reason}.`);
}

function clashOf(type: string, library: Library): string | undefined {
  const rival = library.nodes.get(type);
  if (!rival && !isConstruct(type) && !library.groups.has(type)) return undefined;
  const owner = (rival && origins.get(rival)) ?? 'Sluice';
  return `this type is taken. ${owner} has it already. Give it a prefix of your own, as in "acme-${type}".`;
}

function declarationProblem({ inputs, params, outputs }: Definition, library: Library): string | undefined {
  const sockets = [...library.nodes.values()].flatMap((node) => [node.inputs, node.outputs].flatMap(Object.values));
  const kinds = [...new Set(sockets.flatMap(({ kinds }: SocketDecl) => kinds))];
  for (const [socketName, { kind }] of [...Object.entries(inputs), ...Object.entries(outputs)]) {
    if (!kinds.includes(kind)) return `socket "${socketName}" has the unknown kind "${kind}". ${suggest(kind, kinds)}`;
  }
  for (const [socketName, { keeps }] of Object.entries(outputs)) {
    if (keeps !== undefined && !Object.hasOwn(inputs, keeps))
      return `output "${socketName}" keeps "${keeps}", which is no input. ${suggest(keeps, Object.keys(inputs))}`;
  }
  for (const [paramName, param] of Object.entries(params)) {
    if (Object.hasOwn(inputs, paramName)) return `"${paramName}" is both an input and a parameter. Rename one.`;
    if (!suitsParam(param, param.default)) return `parameter "${paramName}" does not allow its own default.`;
  }
  return Object.keys(outputs).length ? undefined : 'it has no output, so nothing could use its work. Give it one.';
}

function adapted({ inputs, params, outputs, build, ...about }: Definition, origin: string): NodeDefinition {
  const declared = (sockets: Definition['inputs']): Record<string, SocketDecl> =>
    mapValues(sockets, ({ kind, ...rest }) => ({ kinds: [kind], ...rest }));
  return {
    ...about,
    version: 1,
    inputs: declared(inputs),
    params: mapValues(params, (param) => ({
      ...param,
      effect: param.type === 'boolean' || param.type === 'choice' ? ('structural' as const) : ('live' as const),
    })),
    outputs: declared(outputs),
    build(recorder, values) {
      try {
        const built = build(narrowed(recorder), values) as Record<string, unknown> | undefined;
        return mapValues(outputs, (decl, output) => checkedOutput(output, decl, built?.[output])) as never;
      } catch (error) {
        if (error instanceof InputError) throw error;
        throw new InputError(`${sentenceOf(error)} ${origin} builds this node.`);
      }
    },
  };
}

function narrowed(recorder: Recorder): object {
  return {
    kernel: (kernel: unknown) => recorder.kernel(userKernel(kernel)),
    own(array: unknown) {
      if (!(array instanceof Data)) throw new InputError('own() takes an array, such as an attribute that exists.');
      return array.set === SINGLE ? array : ownElement(array);
    },
    warn: (message: unknown) => recorder.warn(String(message)),
  };
}

function checkedOutput(output: string, { kind, unit }: Definition['outputs'][string], given: unknown): Wire {
  const wire = given as (Wire & Record<string, unknown>) | undefined;
  const refuse = (wanted: string): never => {
    throw new InputError(`its build must return "${output}" as ${wanted}.`);
  };
  if (wire?.kind !== kind) return refuse(`a ${kind} wire, with kind: '${kind}'`);
  const { value, values, domain, attributes, rows } = wire;
  if (kind === 'Number' || kind === 'Boolean' || kind === 'Vector') {
    const type = kind === 'Vector' ? 'vec3f' : 'f32';
    if (!(value instanceof Data && value.set.kind === 'single' && value.type === type))
      refuse(`{ kind, value }, where value is a single ${type} from a kernel`);
    // A copy of an input would otherwise keep that input's constant value and derivative.
    return { kind, unit: unit ?? wire.unit, value } as Wire;
  }
  if (kind === 'Particles') {
    const columns = Object.values(attributes ?? {});
    if (!rows || !columns.length || !columns.every((data) => data instanceof Data && data.set.kind === 'rows'))
      refuse('{ ...particles, attributes }, where each attribute is an array over the particles');
  } else if (/Field$|^LevelSet$/.test(kind)) {
    if (!(domain && values instanceof Data && ['lattice', 'blocks'].includes(values.set.kind)))
      refuse('{ kind, domain, values }, where values is an array over a grid');
    return { ...wire, unit: unit ?? wire.unit };
  }
  return wire;
}

function sentenceOf(error: unknown): string {
  const isPlain = error instanceof Error && error.name === 'Error';
  return (isPlain ? error.message : String(error)).replace(/\.?$/, '.');
}

function mapValues<A, B>(record: Record<string, A>, change: (value: A, key: string) => B): Record<string, B> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}
