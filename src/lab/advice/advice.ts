import type { Wire } from '../../data/wire.ts';
import { type Build, wiresIn } from '../../eval/trace/builds.ts';
import type { Trace } from '../../eval/trace/trace.ts';
import type { Fact } from '../../graph/signature.ts';
import { type FactRules, Facts, keyOf } from './facts.ts';

/** Advice on a node. It changes no result. */
export interface Note {
  readonly node: string;
  readonly fact: Fact;
  readonly message: string;
}

type Traced = Pick<Trace, 'builds' | 'simulation' | 'wires'>;

export const describeNote = ({ node, message }: Note): string => `Node "${node}": ${message}`;

/** At most one for each node and fact. */
export function adviceOn(trace: Traced, rules: FactRules): Note[] {
  const facts = new Facts(trace, rules);
  const notes = new Map<string, Note>();
  const note = ({ path: node }: Build, fact: Fact, message: string): void => {
    if (!notes.has(`${node} ${fact}`)) notes.set(`${node} ${fact}`, { node, fact, message });
  };
  const noteDebt = (debtor: Build, fact: Fact, user?: Build): void => {
    const { step, harm, remedy } = rules[fact];
    const when = user ? ` before "${user.path}" uses it` : '';
    const fault = `its result is not ${fact}, and no ${step} follows${when}, so ${harm}.`;
    note(debtor, fact, `${fault} Add ${remedy} after it, or end the bypass of one.`);
  };
  for (const build of trace.builds) {
    for (const [name, wire] of wiresIn(build.inputs)) {
      const { wants = [], madeUpBy = {} } = build.definition?.inputs[name] ?? {};
      for (const fact of wants) {
        if (build.inputs[madeUpBy[fact] ?? '']) continue;
        const { concerns, harm, remedy } = rules[fact];
        const found = concerns(wire) ? facts.find(wire, fact) : undefined;
        if (!found || found.holds) continue;
        const debtor = facts.debtorOf(wire, fact);
        const fault = `input "${name}" is not ${fact} after "${found.cause.build.path}", so ${harm}.`;
        if (debtor) noteDebt(debtor.build, fact, build);
        else note(build, fact, `${fault} Add ${remedy} between the two, or end the bypass of one.`);
      }
    }
  }
  for (const [build, fact] of unpaidDebts(trace.builds)) noteDebt(build, fact);
  return [...notes.values()];
}

/** The steps whose result never reaches one that restores what they owe, by any wire of its own kind. */
function unpaidDebts(builds: readonly Build[]): [Build, Fact][] {
  const debts = builds.flatMap((build) =>
    wiresIn(build.outputs).flatMap(([name, wire]) =>
      (build.definition?.outputs[name]?.owes ?? []).map((fact) => ({ build, fact, wire })),
    ),
  );
  // A zone's body may be built several times, and only the last is wired round it.
  const paid = new Set(debts.filter(({ wire, fact }) => reaches(builds, wire, fact)).map(({ build }) => build.path));
  return debts.filter(({ build }) => !paid.has(build.path)).map(({ build, fact }) => [build, fact]);
}

function reaches(builds: readonly Build[], start: Wire, fact: Fact): boolean {
  const reached = new Set([keyOf(start)]);
  for (const key of reached) {
    const isIt = (wire: Wire | undefined): boolean => wire !== undefined && keyOf(wire) === key;
    for (const { definition, inputs, outputs, pass } of builds) {
      for (const [name, wire] of wiresIn(outputs)) {
        if (wire.kind !== start.kind) continue;
        if (!(pass ? [inputs[name], pass.after[name]] : Object.values(inputs)).some(isIt)) continue;
        if (definition?.outputs[name]?.gives?.includes(fact)) return true;
        reached.add(keyOf(wire)).add(keyOf(pass?.before[name] ?? wire));
      }
    }
  }
  return false;
}

/** What is known of each wire, in a sentence, by its path. */
export function describeWires(trace: Traced, rules: FactRules): Map<string, string> {
  const facts = new Facts(trace, rules);
  const describe = (wire: Wire): string[] =>
    (Object.keys(rules) as Fact[]).flatMap((fact) => {
      const found = rules[fact].concerns(wire) ? facts.find(wire, fact) : undefined;
      if (!found) return [];
      return found.holds ? fact : `not ${fact} after "${found.cause.build.path}"`;
    });
  const described = [...trace.wires].map(([path, wire]) => [path, describe(wire)] as const);
  return new Map(
    described.flatMap(([path, parts]) => (parts.length ? [[path, `It is ${parts.join(', and ')}.`]] : [])),
  );
}
