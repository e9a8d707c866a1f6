import { leavesOf, type Wire } from '../data/wire.ts';
import type { Limits } from '../gpu/layout.ts';
import type { Graph } from '../graph/schema.ts';
import { Program } from './compile/program.ts';
import { surveyWires } from './compile/survey.ts';
import type { Library } from './node.ts';
import { Host, type ReadFile } from './record/host.ts';
import { traceGraph } from './trace/trace.ts';

/** The most that adapters commonly grant, so that a graph is not refused for the want of one. */
const GENEROUS_LIMITS: Limits = { maxStorageBuffersPerShaderStage: 8, maxStorageBufferBindingSize: 2 ** 31 };

/** Runs every compile pass but the last, which makes pipelines. It throws what running the graph would. */
export function compileWithoutGpu(
  graph: Graph,
  library: Library,
  readFile: ReadFile,
  { reuseBuffers = true, fuse = true, fewThreads = false, limits = GENEROUS_LIMITS } = {},
): Promise<Program> {
  return compileOn(new Host(limits, readFile, 1, fuse, fewThreads), graph, library, reuseBuffers);
}

/** The same on a host that is kept, with the meshes that it has prepared. */
export async function compileOn(host: Host, graph: Graph, library: Library, reuseBuffers = true): Promise<Program> {
  const trace = await traceGraph(graph, library, host);
  const program = new Program(trace, { limits: host.limits, library: library.kernels, reuseBuffers });
  program.initialise(() => true);
  for (const { value } of trace.recorder.published.values()) program.read([...leavesOf(value).values()]);
  return program;
}

/** The wires of a graph, as far as they can be built. They tell their types. */
export function surveyWithoutGpu(graph: Graph, library: Library, readFile: ReadFile): Promise<Map<string, Wire>> {
  return surveyWires(graph, library, new Host(GENEROUS_LIMITS, readFile, 1, true, false));
}
