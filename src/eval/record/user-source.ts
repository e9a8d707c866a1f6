import type { Published, Recorder } from './recorder.ts';

/** A user's shader code as a module of its own. The kernels that hold it may be fused, so their text places no error. */
export interface UserSource {
  readonly wgsl: string;
  /** A compiler's message about a line of `wgsl`, in terms of what the user wrote. */
  explain(message: string, line: number): string;
}

const ROLE = 'user source';

/** Has `source` compiled before any kernel. If it fails, the graph is refused in the name of `node`. */
export function compileFirst(recorder: Recorder, source: UserSource, node = recorder.node): void {
  const name = `${node} ${source.wgsl}`;
  recorder.published.set(`${ROLE} ${name}`, { role: ROLE, name, node, value: source });
}

export function userSourcesOf(recorder: Recorder): Published<UserSource>[] {
  return [...recorder.published.values()].filter((item): item is Published<UserSource> => item.role === ROLE);
}
