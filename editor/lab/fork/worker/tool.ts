import { InputError } from '../../../../src/errors.ts';
import { formatBytes } from '../../../../src/gpu/layout.ts';
import type { Graph } from '../../../../src/graph/schema.ts';
import { orRefusal, type Refusal } from '../../../engine/worker/answer.ts';
import { Interrupted } from '../../../engine/worker/faults.ts';
import { MAX_BYTES, type Run } from '../../../engine/worker/run.ts';
import type { Job, Session } from '../../../engine/worker/session.ts';
import type { BranchName, ForkLook } from '../protocol.ts';
import { copyRun } from './branch.ts';
import { Fork } from './fork.ts';

/** Starts and ends forks. How they stand comes to the page with the rest of the session's state. */
export default class ForkTool {
  constructor(private readonly session: Session) {}

  /** Gives the graph of A, which is the last that compiled. With nothing, other work called it off. */
  fork(): Promise<{ graph: Graph } | Refusal | undefined> {
    const { session } = this;
    const split: Job<{ graph: Graph }> = async (simulation, gpu) => {
      const [needed, allowed] = [2 * simulation.gpuBytes, MAX_BYTES[gpu.software ? 'software' : 'hardware']];
      if (session.driver) throw new InputError('The run is forked already. Keep one of its branches first.');
      if (simulation.state.size === 0)
        throw new InputError('There is no state to fork. Wire a Simulation zone, or open a preset.');
      if (needed > allowed)
        throw new InputError(`Two branches need ${formatBytes(needed)} on the GPU. Lower the resolution.`);
      const run = session.run as Run;
      run.script?.end();
      // The debugger may have halted it within a frame.
      await simulation.rewind();
      const parent = await session.newRun();
      const fork = new Fork(gpu, parent, run);
      try {
        await copyRun(run, parent);
        await fork.begin();
      } catch (error) {
        fork.destroy();
        throw error;
      }
      await this.drive(fork);
      return { graph: parent.simulation.graph };
    };
    return session.use((...given) => orRefusal(split(...given)));
  }

  /** The kept branch carries on from its own state, with its own cache and trail. */
  keep(name: BranchName): Promise<boolean | undefined> {
    return this.withFork((fork) => {
      fork.destroy(name);
      return this.drive(undefined, fork.branches[name].run);
    });
  }

  look(look: Partial<ForkLook>): Promise<boolean | undefined> {
    return this.withFork(async (fork) => {
      await fork.look(look);
      await this.drive(fork);
    });
  }

  private drive(fork: Fork | undefined, run?: Run): Promise<void> {
    // Only the picture can be interrupted, and whatever interrupts it brings another.
    return this.session.drive(fork, run).catch((error) => {
      if (!(error instanceof Interrupted)) throw error;
    });
  }

  /** Says whether the work was done. */
  private withFork(work: (fork: Fork) => Promise<void>): Promise<boolean | undefined> {
    const { session } = this;
    return session.use(async () => session.driver instanceof Fork && work(session.driver).then(() => true));
  }
}
