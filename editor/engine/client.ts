import { proxy, type Remote, wrap } from 'comlink';
import { type DocumentState, useDocument } from '../document/store.ts';
import { type EngineState, useEngine } from './state.ts';
import type { Services } from './worker/main.ts';
import workerUrl from './worker/main.ts?worker-chunk';

let remote: Remote<Services> | undefined;
const starters = new Set<(services: Remote<Services>) => void>();

/** The worker's services. Do not keep them: the worker is replaced when its device is lost. */
export function services(): Remote<Services> {
  return remote as Remote<Services>;
}

/** Calls `start` for the present worker and each later one, until the result is called. */
export function withEachWorker(start: (services: Remote<Services>) => void): () => void {
  starters.add(start);
  if (remote) start(remote);
  return () => starters.delete(start);
}

/** The adapter, once it is open. Undefined if there is none. */
export function adapterKnown(): Promise<EngineState['adapter']> {
  return new Promise((resolve) => {
    const look = ({ adapter, status }: EngineState): void => {
      if (!adapter && status !== 'unavailable') return;
      stop();
      resolve(adapter);
    };
    const stop = useEngine.subscribe(look);
    look(useEngine.getState());
  });
}

export function startEngine(): void {
  remote = wrap<Services>(new Worker(workerUrl, { type: 'module' }));
  void remote.session.start(proxy((change: Partial<EngineState>) => useEngine.setState(change)));
  for (const start of starters) start(remote);
  useDocument.subscribe(follow);
  useEngine.subscribe(({ playing }, before) => playing !== before.playing && services().session.setPlaying(playing));
}

function follow({ graph, opened }: DocumentState, before: DocumentState): void {
  const parts = ['nodes', 'groups', 'params', 'files'] as const;
  if (opened !== before.opened) void services().session.open(graph);
  else if (parts.some((part) => graph[part] !== before.graph[part])) void services().session.update(graph);
}
