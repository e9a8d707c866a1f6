import { leavesOf } from '../../data/wire.ts';
import { InputError, suggest } from '../../errors.ts';
import type { Simulation } from '../../eval/simulation.ts';
import { splitLink } from '../../graph/schema.ts';
import { type Comparable, comparables } from '../../lab/comparable.ts';
import type { Differ, Difference } from '../../lab/difference.ts';
import type { Branch } from './branch.ts';

type Labelled = ReturnType<typeof comparables>[number];

export interface GapSample extends Pick<Difference, 'rms' | 'largest' | 'unmatched'> {
  readonly time: number;
}

/** How one array of each branch departs from the parent's, over time. */
export class Gap {
  unit: string | undefined;
  readonly samples = new Map<Branch, GapSample[]>();
  private readonly refused = new Set<Branch>();

  constructor(
    readonly label: string,
    private readonly asked: Comparable,
    private readonly differ: Differ,
  ) {}

  /** Of the two as they stand. Where they cannot be compared, the branch gets a note, once. */
  async between(parent: Branch, branch: Branch): Promise<Difference | undefined> {
    if (this.refused.has(branch) || !parent.simulation || !branch.simulation) return undefined;
    try {
      return await this.differ.compare(parent.simulation, branch.simulation, this.asked, ['the parent', 'this branch']);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return this.refuse(branch, error.message);
    }
  }

  async record(parent: Branch, branch: Branch, time: number): Promise<void> {
    const difference = await this.between(parent, branch);
    if (!difference) return;
    const { rms, largest, unmatched, unit, drawn } = difference;
    const samples = this.samples.get(branch) ?? [];
    if (samples.length === 0 && unmatched > 0 && drawn && 'position' in drawn) {
      this.refuse(branch, 'It starts with other particles than the parent, so they cannot be paired.');
      return;
    }
    this.unit = unit;
    samples.push({ time, rms, largest, unmatched });
    this.samples.set(branch, samples);
  }

  private refuse(branch: Branch, reason: string): undefined {
    this.refused.add(branch);
    branch.notes.push(`No difference is given for ${this.label}. ${reason}`);
  }
}

/** Those typed as `wire` or `wire:part`, or else the usual ones. */
export function chooseGaps(parent: Simulation, differ: Differ, typed: readonly string[] = []): Gap[] {
  const chosen = typed.length ? typed.map((text) => comparableOf(parent, text)) : usualComparables(parent);
  return [...new Map(chosen.map((found) => [found.label, found])).values()].map(
    ({ label, ...asked }) => new Gap(label, asked, differ),
  );
}

/** The main state, and if that is particles or solids, the first field too. */
function usualComparables(parent: Simulation): Labelled[] {
  const all = comparables(parent);
  const isRows = ({ wire, part }: Labelled): boolean => leavesOf(parent.wires.get(wire)).get(part)?.set.kind === 'rows';
  const fields = all.length && isRows(all[0]) ? all.filter(({ part }) => part === 'values') : [];
  return [...all.slice(0, 1), ...fields.slice(0, 1)];
}

function comparableOf(parent: Simulation, text: string): Labelled {
  const [name, part] = text.split(':').map((word) => word.trim());
  const sockets = new Map([...parent.state.keys()].map((path) => [splitLink(path)[1], path]));
  const wire = sockets.get(name) ?? name;
  if (!parent.wires.has(wire)) {
    const hint = suggest(name, [...sockets.keys(), ...parent.wires.keys()]);
    throw new InputError(`--difference: there is no state or wire "${name}". ${hint}`);
  }
  const offered = comparables(parent, [wire]);
  const parts = offered.map(({ label }) => label.split(': ').at(-1) as string);
  const found = offered[part ? parts.indexOf(part) : 0];
  if (found) return found;
  throw new InputError(
    `--difference: "${name}" has no ${part ? `"${part}"` : 'values'}. ${suggest(part ?? '', parts)}`,
  );
}
