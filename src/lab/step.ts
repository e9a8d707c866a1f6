import type { Data } from '../data/data.ts';
import { leavesOf, type Wire } from '../data/wire.ts';
import { workBehind } from '../eval/compile/schedule.ts';
import type { Wires } from '../eval/node.ts';
import type { LoopOp, Op } from '../eval/record/ops.ts';
import type { Recorder } from '../eval/record/recorder.ts';
import { type Build, wiresIn } from '../eval/trace/builds.ts';
import type { Survey } from '../eval/trace/observers.ts';

const leavesIn = (wires: Wires): Data[] => [...leavesOf(wires).values()];

/** The nodes and ops that one substep of a trace needs. */
export class Step {
  /** Each after those that it takes wires from. Some do not change from step to step. */
  readonly builds: readonly Build[];
  /** The ops that the next state needs, in order. */
  readonly ops: readonly Op[];
  /** The next state, clock and all. */
  readonly results: readonly Data[];
  private readonly makers = new Map<Wire, Build>();
  private readonly loopsBehind: ReadonlyMap<Data, ReadonlySet<LoopOp>>;
  private readonly varying = new Set<Build>();

  constructor(
    recorder: Recorder,
    private readonly survey: Pick<Survey, 'zone' | 'builds'>,
  ) {
    const { loop, build: zone } = survey.zone;
    const all = survey.builds.filter((build) => build !== zone);
    for (const build of all) {
      const taken = Object.values(build.inputs);
      for (const [, wire] of wiresIn(build.outputs))
        if (!this.makers.has(wire) && !taken.includes(wire)) this.makers.set(wire, build);
    }
    this.results = loop.carries.map(({ next }) => next);
    const lasts = loop.carries.map(({ last }) => last);
    const { live, needed } = workBehind(recorder.ops, lasts, () => false);
    this.ops = live.filter((op) => op !== loop);

    // Parameters show only in the ops, and work that fusion has taken over only in the wires.
    const used = new Set(all.filter((build) => madeBy(build).some((data) => needed.has(data))));
    for (const build of [zone, ...used]) used.add(build);
    for (const build of used) for (const source of this.sourcesOf(build, build === zone)) used.add(source);
    this.builds = all.filter((build) => used.has(build));

    const given = this.builds.flatMap(({ outputs }) => leavesIn(outputs));
    this.loopsBehind = workBehind(recorder.ops, [...lasts, ...given], () => false).loopsBehind;
    const state = Object.values(zone.pass.before);
    for (const build of this.builds) {
      const varies =
        leavesIn(build.outputs).some((data) => this.loopsBehind.get(data)?.size) ||
        Object.values(build.inputs).some((wire) => state.includes(wire)) ||
        this.sourcesOf(build).some((source) => this.varying.has(source));
      if (varies) this.varying.add(build);
    }
  }

  makerOf(wire: Wire): Build | undefined {
    return this.makers.get(wire);
  }

  /** Whether it is done afresh in each substep. */
  varies(build: Build): boolean {
    return this.varying.has(build);
  }

  /** The loops and branches, within the substep, in whose passes a tree of values changes. */
  loopsAround(values: unknown): LoopOp[] {
    const loops = [...leavesOf({ values }).values()].flatMap((data) => [...(this.loopsBehind.get(data) ?? [])]);
    return loops.filter((loop) => loop !== this.survey.zone.loop);
  }

  private sourcesOf({ inputs, pass }: Build, onlyBody = false): Build[] {
    const wires = [...(onlyBody ? [] : wiresIn(inputs)), ...wiresIn(pass?.after ?? {})];
    return wires.flatMap(([, wire]) => this.makers.get(wire) ?? []);
  }
}

/** The arrays and single values that a node gives and did not take. */
function madeBy({ inputs, outputs }: Build): Data[] {
  const taken = new Set(leavesIn(inputs));
  return leavesIn(outputs).filter((data) => !taken.has(data));
}
