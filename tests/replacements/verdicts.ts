import { library } from '../../nodes/index.ts';
import { InputError, RunawayError, SimulationError } from '../../src/errors.ts';
import { compileOn } from '../../src/eval/check.ts';
import { Simulation } from '../../src/eval/simulation.ts';
import { readNothing } from './sites.ts';

export interface Verdict {
  readonly outcome: 'compiles' | 'runs' | 'refused' | 'fault';
  /** The refusal, the fault, or the warnings of a run. */
  readonly message?: string;
}

/** A sentence or clause that tells the user what to do. */
const REMEDY =
  /(^|[.;:] |, or )(add|bypass|carry|change|choose|copy|did you mean|give|insert|join|keep|lower|make|merge|move|name|open|put|raise|remove|replace|reset|search|seed|start|set|solve|take|turn|unwire|use|wire)\b|would (add it|fit)|gives (it|them)|, as in /i;

const MOST_SECONDS = 120;
const FRAMES = 2;
/** No preset is near it after three short frames, but for the gases, which have no particles. */
const RUNAWAY_SPEED = 1000;

function verdictOn(error): Verdict {
  // Some refusals need the state, as when barrier contact finds a particle already in a solid.
  const isBlowUp = error instanceof RunawayError || /not finite|dt is /.test(error?.message);
  const isRefusal = error instanceof InputError || (error instanceof SimulationError && !isBlowUp);
  if (!isRefusal) return { outcome: 'fault', message: String(error?.stack ?? error).slice(0, 900) };
  const { node, reason, message } = error;
  if (node === undefined) return { outcome: 'fault', message: `It names no node: ${message}` };
  return REMEDY.test(reason) ? { outcome: 'refused', message } : { outcome: 'fault', message: `No remedy: ${message}` };
}

export async function compileTrial({ edit, host }): Promise<Verdict> {
  try {
    await compileOn(host, edit(), library);
    return { outcome: 'compiles' };
  } catch (error) {
    return verdictOn(error);
  }
}

function checkState({ parts }): void {
  for (const [path, { type, words }] of parts) {
    if (!type.includes('f')) continue;
    const values = new Float32Array(words.buffer, words.byteOffset, words.length);
    if (!values.every(Number.isFinite)) throw new Error(`${path} is not finite`);
    if (path.endsWith('.velocity') && values.some((value) => Math.abs(value) > RUNAWAY_SPEED))
      throw new Error(`${path} is over ${RUNAWAY_SPEED} m/s`);
  }
}

/** Runs a frame of `graph`, makes the edit as the editor would, and runs on. */
export async function runTrial(device: GPUDevice, { graph, edit }): Promise<Verdict> {
  const deadline = Date.now() + 1000 * MOST_SECONDS;
  const poll = (): void => {
    if (Date.now() > deadline) throw new Error(`It took over ${MOST_SECONDS} s`);
  };
  let simulation: Simulation | undefined;
  try {
    simulation = await Simulation.create(device, library, graph, { readFile: readNothing, poll });
    await simulation.advance();
    await simulation.update(edit());
    for (let frame = 0; frame < FRAMES; frame++) await simulation.advance();
    checkState(await simulation.snapshot());
    return { outcome: 'runs', message: simulation.warnings.join('\n') || undefined };
  } catch (error) {
    return verdictOn(error);
  } finally {
    simulation?.destroy();
  }
}
