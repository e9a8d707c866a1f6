import { comparables } from '../../../../src/lab/comparable.ts';
import { Differ, type Difference } from '../../../../src/lab/difference.ts';
import { isSameState } from '../../../../src/lab/same-state.ts';
import { explain } from '../../../viewport/worker/capture.ts';
import { BRANCHES, type BranchName, type ForkLook, type ForkState, type Offered } from '../protocol.ts';
import type { Branch } from './branch.ts';

/** How the branches differ at the present frame. */
export class Comparison {
  look: ForkLook = { mode: 'beside' };
  /** The wire with the display flag, which is offered too. */
  displayed: string | undefined;
  /** Or why there is none. */
  difference: Difference | string = '';
  /** Until it settles, the arrays of `difference` may be gone. */
  pending: Promise<unknown> = Promise.resolve();
  private offered: readonly Offered[] = [];
  private identical = false;
  private readonly differ: Differ;

  constructor(
    device: GPUDevice,
    private readonly branches: Readonly<Record<BranchName, Branch>>,
  ) {
    this.differ = new Differ(device);
  }

  get compared(): Offered | undefined {
    return this.offered.find(({ label }) => label === this.look.compared) ?? this.offered[0];
  }

  get state(): Pick<ForkState, 'mode' | 'compared' | 'offered' | 'identical' | 'difference'> {
    const { difference, identical } = this;
    const numbers = ({ drawn: _, ...rest }: Difference) => rest;
    return {
      identical,
      mode: this.look.mode,
      compared: this.compared?.label ?? '',
      offered: this.offered.map(({ label }) => label),
      difference: typeof difference === 'string' ? difference : numbers(difference),
    };
  }

  async begin(): Promise<void> {
    await this.differ.forkedFrom(this.branches.A.run.simulation);
    await this.update();
  }

  /** Follows the display flag: a wire that gets it is what the user wants to see. */
  async display(wire: string | undefined): Promise<void> {
    if (wire === this.displayed) return;
    this.displayed = wire;
    const [first] = comparables(this.branches.B.run.simulation, wire ? [wire] : []);
    if (first) this.look = { ...this.look, compared: first.label };
    await this.update();
  }

  update(): Promise<void> {
    const done = this.measure();
    this.pending = done.catch(() => {});
    return done;
  }

  destroy(): void {
    this.difference = '';
    this.differ.destroy();
  }

  private async measure(): Promise<void> {
    const { A, B } = this.branches;
    const [a, b] = [A.run.simulation, B.run.simulation];
    const all = [...comparables(b), ...comparables(b, this.displayed ? [this.displayed] : [])];
    this.offered = [...new Map(all.map((each) => [each.label, each])).values()];
    const { compared } = this;
    const obstacle = this.obstacle();
    [this.difference, this.identical] = [obstacle ?? 'The state holds no field, particles or number.', false];
    if (obstacle) return;
    this.differ.draws = this.look.mode === 'difference';
    if (compared) this.difference = await this.differ.compare(a, b, compared).catch(explain);
    const maySame = typeof this.difference === 'string' || this.difference.identical;
    this.identical = maySame && isSameState(await A.snapshot(), await B.snapshot());
    // Particles that were born while the branches agreed are the same ones.
    if (this.identical && compared?.part?.startsWith('attributes.')) await this.differ.forkedFrom(a);
  }

  private obstacle(): string | undefined {
    const [a, b] = BRANCHES.map((name) => this.branches[name].run.simulation);
    const [name, behind] = a.frame < b.frame ? ['A', a] : ['B', b];
    if (a.frame !== b.frame) return `${name} has no frame after ${behind.frame}. Go back there to see the difference.`;
    const isInStep = Math.abs(a.time - b.time) < 1e-9;
    return isInStep ? undefined : 'The branches are at different times. Give B the frame rate of A.';
  }
}
