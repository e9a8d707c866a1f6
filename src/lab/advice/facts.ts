import type { Wire } from '../../data/wire.ts';
import { type Build, wiresIn } from '../../eval/trace/builds.ts';
import type { Trace } from '../../eval/trace/trace.ts';
import type { Fact, SocketDecl } from '../../graph/signature.ts';

/** What a fact is about, and what to tell a user who lacks it. */
export interface FactRule {
  /** Other wires are neither described nor advised on. */
  concerns(wire: Wire): boolean;
  /** The wire has it by its very form. */
  isPlain?(wire: Wire): boolean;
  /** The step that gives it, as in "no projection". */
  readonly step: string;
  readonly harm: string;
  /** What to add, with no verb. */
  readonly remedy: string;
}

export type FactRules = Readonly<Record<Fact, FactRule>>;

/** A node's output, by which a fact came or went. */
export interface Cause {
  readonly build: Build;
  readonly socket: SocketDecl;
}

/** Undefined where nothing is known. */
export type Finding = { readonly holds: true } | { readonly holds: false; readonly cause: Cause } | undefined;

interface Origin {
  /** The wires whose facts it carries on. */
  readonly from: readonly Wire[];
  /** In their place, if they only lead back here. */
  readonly first?: Wire;
  readonly cause?: Cause;
}

/** Wires are copied freely, while the values or the code on them never change. */
export const keyOf = (wire: Wire): object =>
  (wire as { values?: object }).values ?? (wire as { code?: object }).code ?? wire;

/** Works out what is true of each wire, from what the nodes declare. */
export class Facts {
  private readonly origins = new Map<object, Origin>();

  constructor(
    { builds, simulation }: Pick<Trace, 'builds' | 'simulation'>,
    readonly rules: FactRules,
  ) {
    for (const build of builds) this.add(build, build === simulation.build);
  }

  /** A fact is lacking if it is on any way to the wire, and holds if it does on every way. */
  find(wire: Wire, fact: Fact): Finding {
    const lost: Cause[] = [];
    const ends = new Set<'gained' | 'unknown'>();
    this.walkBack(wire, (each, { from, cause } = { from: [] }) => {
      if (this.rules[fact].isPlain?.(each)) ends.add('gained');
      else if (cause && spoils(cause, fact)) lost.push(cause);
      else if (cause?.socket.gives?.includes(fact)) ends.add(this.isExcepted(cause, fact) ? 'unknown' : 'gained');
      else if (from.length === 0) ends.add('unknown');
      else return true;
      return false;
    });
    if (lost.length) return { holds: false, cause: lost[0] };
    return ends.has('gained') && !ends.has('unknown') ? { holds: true } : undefined;
  }

  /** The step, if any, that leaves a fact to be restored, on a way to the wire that does not restore it. */
  debtorOf(wire: Wire, fact: Fact): Cause | undefined {
    let debtor: Cause | undefined;
    this.walkBack(wire, (_, { cause } = { from: [] }) => {
      if (cause?.socket.owes?.includes(fact)) debtor ??= cause;
      return !cause?.socket.gives?.includes(fact);
    });
    return debtor;
  }

  private isExcepted({ build, socket }: Cause, fact: Fact): boolean {
    const wire = socket.unless === undefined ? undefined : build.inputs[socket.unless];
    const cause = wire && this.origins.get(keyOf(wire))?.cause;
    return cause !== undefined && spoils(cause, fact);
  }

  /** `visit` says whether to go further. */
  private walkBack(start: Wire, visit: (wire: Wire, origin: Origin | undefined) => boolean): void {
    const met = new Map([[keyOf(start), start]]);
    const firsts: Wire[] = [];
    let [hasEnded, left] = [false, 1];
    const meet = (wires: readonly Wire[]): void => {
      for (const wire of wires) if (!met.has(keyOf(wire)) && met.set(keyOf(wire), wire)) left += 1;
    };
    for (const [key, wire] of met) {
      const origin = this.origins.get(key);
      if (visit(wire, origin)) meet(origin?.from ?? []);
      else hasEnded = true;
      if (origin?.first) firsts.push(origin.first);
      if (--left === 0 && !hasEnded) meet(firsts.splice(0));
    }
  }

  private add(build: Build, isSimulation: boolean): void {
    const { definition, inputs, outputs, pass } = build;
    const set = (wire: Wire | undefined, origin: Origin): void => {
      // A node that hands an input on has done nothing to it.
      if (wire && !this.origins.has(keyOf(wire))) this.origins.set(keyOf(wire), origin);
    };
    const given = wiresIn(inputs).map(([, wire]) => wire);
    for (const [name, wire] of wiresIn(outputs)) {
      if (given.some((input) => keyOf(input) === keyOf(wire))) continue;
      if (definition) {
        const socket = definition.outputs[name] ?? { kinds: [] };
        const kept = socket.keeps === undefined ? undefined : inputs[socket.keeps];
        set(wire, { from: kept ? [kept] : [], cause: { build, socket } });
      } else if (pass) {
        const [first, after] = [inputs[name], pass.after[name]] as Wire[];
        // Only one step of a whole run sees the first state.
        set(pass.before[name], isSimulation ? { from: [after], first } : { from: [first, after] });
        set(wire, { from: [after] });
      } else set(wire, { from: given });
    }
  }
}

const spoils = ({ socket }: Cause, fact: Fact): boolean =>
  Boolean(socket.spoils?.includes(fact) || socket.owes?.includes(fact));
