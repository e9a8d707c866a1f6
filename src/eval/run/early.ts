import { type Data, sizeOf } from '../../data/data.ts';
import type { Graph } from '../../graph/schema.ts';
import { Program } from '../compile/program.ts';
import type { Library } from '../node.ts';
import type { Planes } from '../record/host.ts';
import type { Op } from '../record/ops.ts';
import type { Recorder } from '../record/recorder.ts';
import { Scope } from '../trace/scope.ts';
import { buildSimulation } from '../trace/simulation-zone.ts';
import { newTracer } from '../trace/trace.ts';
import { Runtime } from './runtime.ts';

const EMPTY: Graph = { format: 'sluice-graph', version: 1, nodes: {} };

/** Computes one array of an unfinished trace, by closing that trace as a graph with no state. */
export async function evaluateEarly(
  device: GPUDevice,
  library: Library,
  recorder: Recorder,
  ops: readonly Op[],
  data: Data,
): Promise<Planes> {
  recorder.ops.splice(0, Infinity, ...ops);
  recorder.published.clear();
  const tracer = { ...newTracer(EMPTY, library, recorder.host), recorder };
  const simulation = buildSimulation(new Scope(tracer, EMPTY));
  const trace = { recorder, simulation, wires: tracer.wires, builds: [], observed: new Map() };
  const program = new Program(trace, { limits: device.limits, library: library.kernels, reuseBuffers: true });
  const runtime = new Runtime(device, program, library.kernels);
  try {
    await runtime.allocate();
    runtime.adopt(trace);
    const phase = runtime.reader([data]);
    await runtime.run(program.setUp, 0, {});
    await runtime.run(phase, 0, {});
    return await runtime.storage.read(data, sizeOf(data.set), phase, 0);
  } finally {
    runtime.storage.memory.destroy();
  }
}
