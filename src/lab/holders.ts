// Follows matter through a substep, by the wires that hold it: particles and bodies, and the grids that they lend their motion to.

import { leavesOf, type Wire } from '../data/wire.ts';
import { type Build, wiresIn } from '../eval/trace/builds.ts';
import { speedsIn } from '../eval/trace/health.ts';
import type { SimulationZone } from '../eval/trace/simulation-zone.ts';
import type { Step } from './step.ts';

/** What a wire is to the ledger. `matter` has mass of its own; `velocity` and `mass` lie on a grid. */
export type Role = 'matter' | 'velocity' | 'mass';

/** A wire that holds the matter of one state socket, or its motion, at some point of the substep. */
export interface Holder {
  readonly wire: Wire;
  /** The name of that state socket. */
  readonly account: string;
  /** Absent from the state itself. */
  readonly made?: { readonly by: Build; readonly socket: string; readonly from: Holder };
  /** It is a grid that has borrowed the motion of matter. */
  readonly isLoan: boolean;
  /** The field that weighs a grid. A velocity that the zone itself carries has none. */
  readonly mass?: Wire;
  /** The grid, or the matter on the side, whose motion it takes back. */
  readonly repaidBy?: Holder;
}

export function lineOf(holder: Holder): Holder[] {
  const line = [holder];
  for (const { made } of line) if (made) line.push(made.from);
  return line.reverse();
}

/** Every holder of a substep, by its wire, each after those that it comes from. */
export function findHolders(
  step: Step,
  { build: zone }: SimulationZone,
  roleOf: (wire: Wire) => Role | undefined,
): Map<Wire, Holder> {
  const holders = new Map<Wire, Holder>();
  for (const [account, wire] of wiresIn(zone.pass.before))
    if (roleOf(wire) === 'matter' || roleOf(wire) === 'velocity') holders.set(wire, { wire, account, isLoan: false });

  const direct = ({ inputs }: Build): Holder[] => wiresIn(inputs).flatMap(([, wire]) => holders.get(wire) ?? []);

  /** Those that reach a node through systems, unknowns and the like, the latest first. */
  function indirect(build: Build): Holder[] {
    const [seen, found] = [new Set([build]), new Set<Holder>()];
    for (const { inputs, pass } of seen) {
      for (const [, wire] of [...wiresIn(inputs), ...wiresIn(pass?.after ?? {})]) {
        const [holder, maker] = [holders.get(wire), step.makerOf(wire)];
        if (holder) found.add(holder);
        else if (maker) seen.add(maker);
      }
    }
    return [...holders.values()].filter((holder) => found.has(holder)).reverse();
  }

  function predecessor(build: Build, socket: string, wire: Wire): Holder | undefined {
    const isAlike = (holder?: Holder): boolean =>
      holder?.wire.kind === wire.kind && holder.wire.domain?.description === wire.domain?.description;
    if (!build.definition && !build.pass) return sharedBy(direct(build).filter(isAlike));
    const namesake = holders.get(build.inputs[socket] as Wire);
    return [namesake, ...direct(build)].find(isAlike) ?? indirect(build).find(isAlike);
  }

  function follow(by: Build, socket: string, wire: Wire): Holder | undefined {
    const from = predecessor(by, socket, wire);
    if (roleOf(wire) === 'matter') {
      if (!from) return undefined;
      const { account } = from;
      const line = lineOf(from);
      const sides = direct(by).filter((other) => other.account === account && !line.includes(other));
      const repaidBy = by.definition && movesOtherwise(wire, from.wire) ? sides[0] : undefined;
      return { wire, account, made: { by, socket, from }, isLoan: false, repaidBy };
    }
    const mass = wiresIn(by.outputs).find(([, other]) => other.kind === wire.kind && roleOf(other) === 'mass')?.[1];
    const lender = direct(by).find((holder) => roleOf(holder.wire) === 'matter');
    const isDeposit = mass && lender && !(from?.isLoan && direct(by).includes(from));
    if (isDeposit) return { wire, account: lender.account, made: { by, socket, from: lender }, isLoan: true, mass };
    return from && { ...from, wire, made: { by, socket, from }, mass: from.mass && (mass ?? from.mass) };
  }

  for (const build of step.builds) {
    for (const [socket, wire] of wiresIn(build.outputs)) {
      const isNew = step.makerOf(wire) === build && step.loopsAround(wire).length === 0;
      const holder = isNew && (roleOf(wire) === 'matter' || roleOf(wire) === 'velocity') && follow(build, socket, wire);
      if (holder) holders.set(wire, holder);
    }
  }
  return holders;
}

/** Only one case of a Switch runs, so the Switch answers for all that has happened since they parted. */
function sharedBy(cases: readonly Holder[]): Holder | undefined {
  const [first = [], ...others] = cases.map(lineOf);
  return first.findLast((holder) => others.every((line) => line.includes(holder))) ?? cases[0];
}

function movesOtherwise(after: Wire, before: Wire): boolean {
  const earlier = new Set(leavesOf(before).values());
  return speedsIn({ after }).some(({ values }) => !earlier.has(values));
}
