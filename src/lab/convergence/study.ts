import type { Small } from '../../data/small.ts';
import { InputError, isUserError, suggest, within } from '../../errors.ts';
import { compileWithoutGpu } from '../../eval/check.ts';
import type { Library } from '../../eval/node.ts';
import type { ReadFile } from '../../eval/record/host.ts';
import { Simulation, type SimulationOptions } from '../../eval/simulation.ts';
import { editGraph } from '../../graph/edits.ts';
import type { Graph } from '../../graph/schema.ts';
import { shortNumber } from '../../io/quantities.ts';
import { advanceOrExplain } from '../diagnose.ts';
import type { Scales } from '../ledger.ts';
import { type LevelOptions, type Refinement, refinementOf } from './levels.ts';
import { type Estimate, estimateOrder } from './order.ts';

export interface StudyOptions extends LevelOptions {
  readonly probe: string;
  /** The frame to read it at, at the graph's own frame rate. Every level stops at that time. */
  readonly frames?: number;
  /** A number, or the name of a probe that gives it. */
  readonly exact?: number | string;
}

/** A study whose every level is known to compile. */
export interface StudyPlan extends Pick<StudyOptions, 'probe' | 'exact'> {
  readonly unit?: string;
  readonly time: number;
  readonly refinement: Refinement;
  readonly runs: readonly { readonly at: number; readonly graph: Graph; readonly frames: number }[];
}

export interface Level {
  /** The refined parameter's value. */
  readonly at: number;
  readonly value?: number;
  readonly exact?: number;
  readonly error?: number;
  readonly order?: number;
  readonly steps?: number;
  readonly seconds?: number;
  readonly warnings: readonly string[];
  readonly failure?: string;
}

export interface Study extends Omit<StudyPlan, 'runs'>, Pick<Estimate, 'order' | 'limit' | 'summary'> {
  readonly verdict: Estimate['verdict'] | 'failed';
  readonly levels: readonly Level[];
}

export interface Progress {
  /** From 0. */
  readonly level: number;
  readonly levels: number;
  readonly at: number;
  readonly frame: number;
  readonly frames: number;
}

export interface Bench {
  readonly device: GPUDevice;
  readonly library: Library;
  /** For finding the node at fault in a level that blows up. */
  readonly scales: Scales;
  readonly options: SimulationOptions;
  onProgress(progress: Progress): void;
  /** Wraps each use of the device, for a caller that shares it. */
  inTurn?<T>(work: () => Promise<T>): Promise<T>;
}

export async function planStudy(
  graph: Graph,
  library: Library,
  readFile: ReadFile,
  options: StudyOptions,
): Promise<StudyPlan> {
  const { probe, exact } = options;
  const refinement = refinementOf(graph, library, options);
  const { recorder, simulation } = (await compileWithoutGpu(graph, library, readFile)).trace;
  const probes = [...recorder.published.values()].filter(({ role }) => role === 'probe');
  const names = probes.map(({ name }) => name);
  for (const name of typeof exact === 'string' ? [probe, exact] : [probe])
    if (!names.includes(name)) throw new InputError(`There is no probe "${name}". ${suggest(name, names)}`);
  const time = (options.frames ?? simulation.frames) / simulation.fps;
  const runs: StudyPlan['runs'][number][] = [];
  for (const at of refinement.values) {
    await within(`With ${refinement.name} = ${at}`, async () => {
      const refined = editGraph(graph, library, (editor) => editor.set(refinement.name, at)).graph;
      const { fps } = (await compileWithoutGpu(refined, library, readFile)).trace.simulation;
      runs.push({ at, graph: refined, frames: framesUntil(time, fps) });
    });
  }
  return { probe, exact, unit: (probes[names.indexOf(probe)].value as Small).unit, time, refinement, runs };
}

function framesUntil(time: number, fps: number): number {
  const frames = Math.round(time * fps);
  if (Math.abs(time * fps - frames) <= 1e-6 * frames) return frames;
  throw new InputError(
    `no frame ends at ${shortNumber(time)} s, which is ${shortNumber(time * fps, 6)} frames at this rate. Choose other values, or another last frame.`,
  );
}

/** Runs the levels one after another, each from its own first state. One that fails does not stop the rest. */
export async function runStudy(plan: StudyPlan, bench: Bench): Promise<Study> {
  const { runs, ...about } = plan;
  const measured: Level[] = [];
  for (const level of runs.keys()) measured.push(await runLevel(plan, level, bench));
  const done = measured.filter(({ failure }) => failure === undefined);
  if (done.length < 3) {
    const summary = `Only ${done.length} of the ${runs.length} levels ran to the end, and an order takes three.`;
    return { ...about, verdict: 'failed', summary, levels: measured };
  }
  const { errors, orders, ...estimate } = estimateOrder(
    done.map(({ at, value, exact }) => ({ size: plan.refinement.isSize ? at : 1 / at, value: value as number, exact })),
  );
  const levels = measured.map((level) => ({
    ...level,
    error: errors[done.indexOf(level)],
    order: orders[done.indexOf(level)],
  }));
  return { ...about, ...estimate, levels };
}

async function runLevel({ runs, probe, exact }: StudyPlan, level: number, bench: Bench): Promise<Level> {
  const { at, graph, frames } = runs[level];
  const { device, library, scales, options, inTurn = (work) => work() } = bench;
  const tell = (frame: number): void => bench.onProgress({ level, levels: runs.length, at, frame, frames });
  let made: Simulation | undefined;
  try {
    tell(0);
    const simulation = await inTurn(async () => (made = await Simulation.create(device, library, graph, options)));
    let seconds = 0;
    while (simulation.frame < frames) {
      await inTurn(async () => {
        const start = performance.now();
        await advanceOrExplain(simulation, scales);
        seconds += (performance.now() - start) / 1000;
      });
      tell(simulation.frame);
    }
    const values = await inTurn(() => simulation.probes());
    const { steps, warnings } = simulation;
    return {
      at,
      value: values[probe],
      exact: typeof exact === 'string' ? values[exact] : exact,
      steps,
      seconds,
      warnings,
    };
  } catch (error) {
    if (!isUserError(error)) throw error;
    return { at, failure: error.message, warnings: made?.warnings ?? [] };
  } finally {
    made?.destroy();
  }
}
