import { scales } from '../../../../nodes/scales.ts';
import { SimulationError } from '../../../../src/errors.ts';
import type { Simulation } from '../../../../src/eval/simulation.ts';
import { diagnose, type Finding } from '../../../../src/lab/diagnose.ts';
import { stopsOf } from '../../../../src/lab/stops.ts';
import type { Fault } from '../../../engine/state.ts';
import { orRefusal, type Refusal } from '../../../engine/worker/answer.ts';
import { faultOf } from '../../../engine/worker/faults.ts';
import type { Session } from '../../../engine/worker/session.ts';
import type { Halt } from '../protocol.ts';

export default class DebuggerTool {
  constructor(private readonly session: Session) {}

  /** After `frame` has failed: halts before the substep that blows up, if it is a blow-up. */
  investigate(frame: number): Promise<unknown> {
    return this.session.use(async (simulation) => {
      if (this.session.driver || !this.session.course.faults.run || simulation.frame + 1 !== frame) return;
      const finding = await diagnose(simulation, scales);
      if (finding) await this.halt(simulation, finding);
      else await simulation.rewind();
    });
  }

  /** Halts before the next substep. */
  async begin(): Promise<Refusal | undefined> {
    const { driver, run } = this.session;
    if (driver || run?.script)
      return { refusal: `End the ${driver ? 'fork' : 'replay'} first: only one plain run can be stepped by node.` };
    this.session.pause();
    return this.session.use((simulation) => orRefusal(this.halt(simulation).then(() => undefined)));
  }

  /** Carries out the substep that it stands before, and halts before the next. */
  async nextSubstep(): Promise<Refusal | undefined> {
    const endsFrame = await this.session.use(async (simulation) => {
      const start = await simulation.snapshot();
      try {
        await simulation.substep();
      } catch (error) {
        if (!(error instanceof SimulationError)) throw error;
        await this.halt(simulation, await diagnose(simulation, scales), faultOf(error, simulation.graph));
        return false;
      }
      const isLast = simulation.substepsIn === 0;
      await (isLast ? simulation.restore(start) : this.halt(simulation));
      return isLast;
    });
    // A frame is played whole, so that it is cached and probed as any other.
    if (!endsFrame || typeof (await this.session.playOn()) !== 'number') return undefined;
    return this.begin();
  }

  end(): Promise<unknown> {
    return this.session.use(() => this.standAt(undefined));
  }

  private async halt(simulation: Simulation, finding?: Finding, noticed?: Fault): Promise<void> {
    const { frame, substepsIn, graph } = simulation;
    const fault = finding ? faultOf(new SimulationError(finding.message, finding.frame, finding.node), graph) : noticed;
    const halt = { frame: frame + 1, substep: substepsIn + 1, stops: stopsOf(simulation), finding };
    await this.standAt(halt, fault);
  }

  private async standAt(halt: Halt | undefined, fault?: Fault): Promise<void> {
    await this.session.course.haltAt(halt, fault);
    await this.session.show();
  }
}
