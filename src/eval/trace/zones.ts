import type { Data } from '../../data/data.ts';
import { booleanOf, numberOf, type Small } from '../../data/small.ts';
import { definitionOf, mapLeaves, type Wire } from '../../data/wire.ts';
import { InputError } from '../../errors.ts';
import { own } from '../../graph/schema.ts';
import { addedSockets, CONSTRUCTS, type SocketDecl } from '../../graph/signature.ts';
import type { Wires } from '../node.ts';
import { loop, when } from '../record/loops.ts';
import type { Build } from './builds.ts';
import type { Scope } from './scope.ts';

export type State = Readonly<Record<string, Wire>>;

function carriable(name: string, wire: Wire | undefined): Wire {
  if (!wire) throw new InputError(`"${name}" gets nothing from its wire, whose source is bypassed. Wire it elsewhere.`);
  const carried = definitionOf(wire).carried?.(wire);
  if (!carried)
    throw new InputError(
      `"${name}" is a ${wire.kind}, which holds code and cannot be carried. Wire it straight to where it is used.`,
    );
  return carried;
}

/** A socket that takes only what could stand in for `wire`. */
function socketLike(wire: Wire): SocketDecl {
  return { kinds: [wire.kind], unit: wire.unit };
}

/** A socket that gets nothing, from a bypassed node or an unwired input, carries nothing. */
export function firstState(scope: Scope, beginning: string): State {
  return scope.at(beginning, () => {
    const entries = addedSockets(scope.level.nodes[beginning]).flatMap((name) => {
      const wire = scope.wireOrConstant(beginning, name);
      return wire ? [[name, carriable(name, wire)]] : [];
    });
    return Object.fromEntries(entries);
  });
}

/** Builds a zone's body from `current`, and returns the next state. A socket unwired at the end keeps its value. */
export function nextState(scope: Scope, end: string, current: State, zoneOutputs: Wires): State {
  const { zone = '', inputs = {} } = scope.level.nodes[end];
  scope.forget(zone);
  scope.provide(zone, { ...current, ...zoneOutputs });
  const lost = addedSockets(scope.level.nodes[zone]).find(
    (name) => !Object.hasOwn(current, name) && scope.wire(own(inputs, name)),
  );
  if (lost) scope.at(zone, () => carriable(lost, undefined));
  const entries = Object.entries(current).map(([name, before]) => {
    const wire = Object.hasOwn(inputs, name) ? (scope.wire(inputs[name]) ?? before) : before;
    scope.accept(wire, socketLike(before), `input "${name}" refuses ${inputs[name]}`, before.domain?.description);
    return [name, carriable(name, wire)];
  });
  return Object.fromEntries(entries);
}

export function buildRepeat(scope: Scope, end: string): Wires {
  const beginning = scope.level.nodes[end].zone as string;
  const [maxPasses, skip] = ['maxPasses', 'skip'].map((name) =>
    scope.at(beginning, () => scope.liveParam(beginning, name).value),
  );
  const first = firstState(scope, beginning);
  let pass: Build['pass'];
  const { last, passes, converged } = loop(scope.tracer.recorder, {
    first,
    maxPasses,
    skip,
    body(before, index) {
      const after = nextState(scope, end, before, { pass: numberOf(index, '1') });
      pass = { before, after };
      const { until } = scope.inputs(end, CONSTRUCTS['repeat-end'].inputs);
      return { next: after, until: (until as Small | undefined)?.value };
    },
  });
  scope.tracer.builds.push({ path: scope.prefix + end, inputs: first, outputs: last, pass });
  scope.forget(beginning);
  return { ...last, passes: numberOf(passes, '1'), converged: booleanOf(converged) };
}

/** An index known in advance picks its case when the graph compiles. Any other becomes a branch on the GPU. */
export function buildSwitch(scope: Scope, id: string): Wires {
  const { recorder } = scope.tracer;
  const cases = addedSockets(scope.level.nodes[id]);
  const index = scope.liveParam(id, 'index');
  if (index.known) {
    const chosen = `case${index.known[0]}`;
    if (!cases.includes(chosen))
      throw new InputError(
        `its index is ${index.known[0]}, but "${chosen}" is not wired. Wire it, or change the index.`,
      );
    return { value: scope.wireOrConstant(id, chosen) };
  }
  if (cases.length === 0) throw new InputError('it has no cases. Wire case0, case1 and so on.');
  const numbers = cases.map((name) => Number(name.slice(4))).sort((a, b) => a - b);
  const branches = numbers.map((number) => {
    const wire = scope.wireOrConstant(id, `case${number}`);
    // A loop has no rate to give, but a branch does, and a moving collider needs it.
    const rate = (wire as Small | undefined)?.rate;
    const carried = carriable(`case${number}`, wire);
    return rate ? { ...carried, rate } : carried;
  });
  const blank = (like: Data): Data => recorder.zeros(like.type, like.set, index.value);
  const value = branches.reduce(
    (before, branch, position) => {
      scope.accept(
        branch,
        socketLike(before),
        `"case${numbers[position]}" differs from the first case`,
        before.domain?.description,
      );
      // An index with no case of its own takes the nearest case below it, or else the first.
      const range = {
        index: index.value,
        low: position ? numbers[position] : -3e38,
        high: numbers[position + 1] ?? 3e38,
      };
      return when(recorder, recorder.compute('u32', 'u32(index >= low && index < high)', range), before, () => branch);
    },
    mapLeaves(branches[0], blank),
  );
  const inputs = Object.fromEntries(numbers.map((number, position) => [`case${number}`, branches[position]]));
  scope.tracer.builds.push({ path: scope.prefix + id, inputs, outputs: { value } });
  return { value };
}
