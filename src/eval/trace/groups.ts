import type { Small } from '../../data/small.ts';
import { defineWire, type Wire } from '../../data/wire.ts';
import { InputError, suggest } from '../../errors.ts';
import type { Quantity } from '../../graph/expression.ts';
import { LIMITS } from '../../graph/limits.ts';
import { migrateLevel } from '../../graph/migrate.ts';
import { conformParam } from '../../graph/params.ts';
import { type Group, linksOf, own, splitLink } from '../../graph/schema.ts';
import { CONSTRUCTS, groupOf, groupSignature, inputSocket, signatureOf } from '../../graph/signature.ts';
import { validateLevel } from '../../graph/validate.ts';
import type { Wires } from '../node.ts';
import { termsOfSmall } from '../record/formula.ts';
import { Scope } from './scope.ts';

/** A group with some of its inputs bound. Each call records it afresh. */
export interface GroupFunction {
  readonly kind: 'Function';
  readonly name: string;
  /** The inputs left unbound. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  call(inputs: Wires): Wires;
}

export const FunctionWire = defineWire<GroupFunction>({ kind: 'Function' });

export function buildFunction(scope: Scope, id: string): GroupFunction {
  const node = scope.level.nodes[id];
  const name = node.group as string;
  const group = migrateLevel(groupOf(node, scope.graph, scope.catalog), scope.catalog);
  const declared = signatureOf(id, scope);
  const bound = Object.fromEntries(Object.entries(scope.inputs(id, declared.inputs)).filter(([, wire]) => wire));
  const params: Record<string, Quantity> = {};
  for (const param of Object.keys(declared.params)) {
    const given = scope.givenParam(id, param, declared);
    if (given !== undefined) params[param] = given;
  }
  const signature = groupSignature(name, group);
  const call = (given: Wires): Wires => {
    const [wires, values] = [{ ...bound }, { ...params }];
    for (const [input, wire] of Object.entries(given)) {
      // So a group need not declare an optional input that its caller leaves unwired.
      if (!wire) continue;
      const socket = inputSocket(signature, input);
      if (!socket)
        throw new InputError(
          `group "${name}" has no input "${input}". ${suggest(input, Object.keys(signature.inputs))}`,
        );
      scope.accept(wire, socket, `input "${input}" of group "${name}" refuses its wire`);
      const decl = own(signature.params, input);
      if (decl) values[input] = conformParam(input, decl, termsOfSmall(wire as Small));
      else wires[input] = wire;
    }
    const missing = Object.keys(signature.inputs).find(
      (input) => !own(wires, input) && !signature.inputs[input].optional,
    );
    if (missing)
      throw new InputError(`input "${missing}" of group "${name}" is not wired. Wire it here or on the Function node.`);
    return expand(scope, id, group, wires, values);
  };
  const inputs = Object.keys(signature.inputs).filter((input) => !own(bound, input));
  return { kind: 'Function', name, inputs, outputs: Object.keys(group.outputs), call };
}

export function buildCall(scope: Scope, id: string): Wires {
  const { inputs = {}, params = {} } = scope.level.nodes[id];
  const callee = scope.inputs(id, CONSTRUCTS.call.inputs).function as GroupFunction;
  const links = [
    ...linksOf(scope.level),
    ...Object.values(scope.level.outputs ?? {}).flatMap(({ from }) => from ?? []),
  ].map(splitLink);
  const stray = links.find(([source, output]) => source === id && !callee.outputs.includes(output))?.[1];
  if (stray) {
    const remedy = callee.outputs.length ? suggest(stray, callee.outputs) : 'Add it to the group.';
    throw new InputError(`group "${callee.name}" has no output "${stray}". ${remedy}`);
  }
  const names = Object.keys({ ...inputs, ...params }).filter((name) => name !== 'function');
  return callee.call(Object.fromEntries(names.map((name) => [name, scope.wireOrConstant(id, name)])));
}

function expand(outer: Scope, id: string, group: Group, inputs: Wires, params: Record<string, Quantity>): Wires {
  const prefix = `${outer.prefix}${id}/`;
  // Not the length of the path: a Function handed to itself recurses under one path.
  const { expanding } = outer.tracer;
  if (expanding.push(outer.prefix + id) > LIMITS.groupDepth) {
    const fault = `calls itself without end, or lies more than ${LIMITS.groupDepth} groups deep`;
    const remedy = 'End a recursion with a Switch whose index is known when the graph compiles.';
    throw new InputError(`group "${outer.level.nodes[id].group}" ${fault}. ${remedy}`, expanding[2]);
  }
  const scope = new Scope(outer.tracer, group, prefix, inputs, params);
  if (outer.level !== group) validateLevel(scope, prefix);
  const sockets = groupSignature('', group).outputs;
  const outputs = Object.entries(group.outputs).map(([name, { from }]): [string, Wire | undefined] => {
    const wire = scope.wire(from);
    if (wire) scope.accept(wire, sockets[name], `output "${name}" refuses ${from}`);
    return [name, wire];
  });
  buildPublishers(scope);
  expanding.pop();
  return Object.fromEntries(outputs);
}

/** Builds the nodes that have no outputs, which nothing else would ask for. */
export function buildPublishers(scope: Scope): void {
  for (const id of Object.keys(scope.level.nodes)) {
    const { outputs, open } = signatureOf(id, scope);
    if (!open && Object.keys(outputs).length === 0) scope.outputs(id);
  }
}
