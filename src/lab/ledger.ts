import type { Data } from '../data/data.ts';
import type { Wire } from '../data/wire.ts';
import type { Recorder } from '../eval/record/recorder.ts';
import type { Reading } from '../eval/run/reading.ts';
import type { Simulation } from '../eval/simulation.ts';
import { wiresIn } from '../eval/trace/builds.ts';
import type { Observer } from '../eval/trace/observers.ts';
import { findHolders, type Holder, lineOf, type Role } from './holders.ts';
import { recordEarly } from './placing.ts';
import { Step } from './step.ts';
import { type Account, type Entry, type Ledger, mergeRows, plus, sumOf, type Totals } from './totals.ts';

/** Single values on the GPU. `scalars` is the mass, the kinetic energy and the sum of m r². */
export type Sums = Readonly<Record<'scalars' | 'momentum' | 'angularMomentum', Data>> & { readonly stored?: Data };

/** Knows the wires that hold matter. The ledger knows none by name. */
export interface Scales {
  roleOf(wire: Wire): Role | undefined;
  /** `mass` weighs a grid. `companions` are the other wires that go into nodes with this matter, such as its material. */
  weigh(recorder: Recorder, wire: Wire, mass: Wire | undefined, companions: readonly Wire[]): Sums;
}

/** One node's output. */
interface Posting extends Omit<Entry, 'change'> {
  /** The place in `sums` of what it came from. */
  readonly from: number;
  readonly isLoan: boolean;
  /** The postings whose changes it takes back. */
  readonly repaid: readonly number[];
}

interface Book extends Pick<Account, 'name' | 'dim' | 'isUnitDensity'> {
  readonly sums: readonly Sums[];
  /** Posting i is of `sums[i + 1]`. The last is the next state's. */
  readonly postings: readonly Posting[];
}

const OBSERVER = 'ledger';
/** Of sums of f32 values in a tree, against their size. */
const ROUNDING = 2e-6;

function ledgerObserver(scales: Scales): Observer {
  return (recorder, _, survey) => {
    const step = new Step(recorder, survey);
    const holders = findHolders(step, survey.zone, scales.roleOf);
    const books = wiresIn(survey.zone.build.pass.after).flatMap(([name, wire]): Book[] => {
      const last = holders.get(wire);
      // What is only kept to be shown, such as a liquid's grid, is in the books of its matter.
      if (last?.account !== name || last.isLoan) return [];
      const repaid = repayments(last);
      const chain = [...holders.values()].filter((holder) => repaid.has(holder));
      const isOwn = (input: Wire): boolean => holders.get(input)?.account === name && !holders.get(input)?.isLoan;
      const companions = step.builds
        .map(({ inputs }) => wiresIn(inputs).map(([, input]) => input))
        .flatMap((inputs) => (inputs.some(isOwn) ? inputs : []));
      const sums = chain.map(({ wire, mass }) =>
        recordEarly(recorder, () => scales.weigh(recorder, wire, mass, companions)),
      );
      const postings = chain.flatMap((holder): Posting[] => {
        const { made, isLoan } = holder;
        if (!made) return [];
        const from = chain.indexOf(made.from);
        const taken = (repaid.get(holder) ?? []).map((other) => chain.indexOf(other) - 1);
        return [{ node: made.by.path, wire: `${made.by.path}.${made.socket}`, from, isLoan, repaid: taken }];
      });
      const { dim } = (wire.domain ?? wire) as unknown as Pick<Book, 'dim'>;
      return [{ name, dim, isUnitDensity: scales.roleOf(wire) === 'velocity', sums, postings }];
    });
    return { books, dt: survey.zone.dt };
  };
}

/** Every holder that leads to `last`, with those whose changes it is the first to take back. */
function repayments(last: Holder, settled = new Map<Holder, Holder[]>()): Map<Holder, Holder[]> {
  for (const holder of lineOf(last)) {
    if (settled.has(holder)) continue;
    const known = settled.size;
    if (holder.repaidBy) repayments(holder.repaidBy, settled);
    settled.set(holder, [...settled.keys()].slice(known));
  }
  return settled;
}

/** Starts or stops keeping books. Nothing is computed until they are read, and no result changes. */
export function keepLedger(simulation: Simulation, scales: Scales | undefined): Promise<void> {
  return simulation.observe(OBSERVER, scales && ledgerObserver(scales));
}

/** Works through the next substep on the side. `keepLedger` comes first. */
export function readLedger(simulation: Simulation): Promise<Ledger> {
  return read(simulation, OBSERVER);
}

/** One reading, whether books are being kept or not. */
export async function ledgerOnce(simulation: Simulation, scales: Scales): Promise<Ledger> {
  const name = `${OBSERVER} once`;
  await simulation.observe(name, ledgerObserver(scales));
  return read(simulation, name).finally(() => simulation.observe(name, undefined));
}

async function read(simulation: Simulation, observer: string): Promise<Ledger> {
  const find = () => simulation.observed<{ books: Book[]; dt: Data }>(observer);
  const reading = await simulation.examine(() => {
    const { books, dt } = find();
    return { dt, sums: { ...books.map(({ sums }) => ({ ...sums })) } };
  });
  const { books, dt } = find();
  return {
    frame: simulation.frame + 1,
    substep: simulation.substepsIn + 1,
    dt: reading.single(dt)[0],
    accounts: books.map((book) => balance(book, reading)),
  };
}

function balance({ sums, postings, ...about }: Book, reading: Reading<unknown>): Account {
  const triple = (data: Data) => reading.single(data) as unknown as Totals['momentum'];
  const totals = sums.map(({ scalars, momentum, angularMomentum, stored: energy }): Totals => {
    const [[mass, kinetic], [stored]] = [reading.single(scalars), energy ? reading.single(energy) : [0]];
    return {
      mass,
      momentum: triple(momentum),
      angularMomentum: triple(angularMomentum),
      energy: kinetic + stored,
      stored,
    };
  });
  const changes: Totals[] = [];
  for (const [index, { from, isLoan, repaid }] of postings.entries()) {
    const change = plus(plus(totals[index + 1], totals[from], -1), sumOf(repaid.map((other) => changes[other])), -1);
    // The matter keeps its stored energy while a grid has its motion.
    changes.push(isLoan ? { ...change, energy: change.energy - change.stored, stored: 0 } : change);
  }
  const [before, after] = [totals[0], totals.at(-1) as Totals];
  const [mass, kinetic, spread] = [0, 1, 2].map((part) =>
    largest(sums.map(({ scalars }) => reading.single(scalars)[part])),
  );
  const [linear, angular] = [mass, spread].map((inertia) => ROUNDING * Math.sqrt(2 * kinetic * inertia));
  const stored = ROUNDING * largest(totals.map((each) => each.stored));
  const rounding: Totals = {
    mass: ROUNDING * mass,
    momentum: [linear, linear, linear],
    angularMomentum: [angular, angular, angular],
    energy: ROUNDING * kinetic + stored,
    stored,
  };
  const rows = mergeRows(postings.map(({ node, wire }, index) => ({ node, wire, change: changes[index] })));
  return { ...about, before, after, rounding, rows };
}

const largest = (values: readonly number[]): number => Math.max(0, ...values.filter(Number.isFinite).map(Math.abs));
