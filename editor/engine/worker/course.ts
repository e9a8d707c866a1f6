import type { Halt } from '../../lab/debugger/protocol.ts';
import type { EngineState, Fault } from '../state.ts';
import type { Driver, Mover } from './driver.ts';
import type { Run } from './run.ts';

/** How the document's run stands: moved by itself or by a fork, halted by the debugger, or at fault. */
export class Course {
  run: Run | undefined;
  driver: Driver | undefined;
  faults: { edit?: Fault; run?: Fault } = {};
  private halt: Halt | undefined;

  get mover(): Mover | undefined {
    return this.driver ?? this.run;
  }

  get isStill(): boolean {
    return !this.driver && Boolean(this.run?.simulation.isStill);
  }

  get state(): Partial<EngineState> {
    const { faults, halt } = this;
    return { fork: undefined, ...this.mover?.state, fault: faults.run ?? faults.edit, halt };
  }

  /** Has the run stand within a frame. Whatever next moves it starts that frame again. */
  async haltAt(halt: Halt | undefined, fault = this.faults.run): Promise<void> {
    if (!halt) await this.leaveHalt();
    [this.halt, this.faults.run, (this.run as Run).simulation.isLenient] = [halt, fault, Boolean(halt)];
  }

  /** Says whether the run was halted. */
  async leaveHalt(): Promise<boolean> {
    const { halt, run } = this;
    this.halt = undefined;
    if (run) run.simulation.isLenient = false;
    await run?.simulation.rewind();
    return Boolean(halt);
  }

  /** The faults of the old run, or under the old driver, no longer count. */
  switchTo(driver: Driver | undefined, run: Run): void {
    if (run !== this.run) this.faults = {};
    if (driver !== this.driver) this.faults.run = undefined;
    [this.driver, this.run] = [driver, run];
  }

  clear(): void {
    this.driver?.destroy();
    this.run?.simulation.destroy();
    [this.driver, this.run, this.faults] = [undefined, undefined, {}];
  }
}
