import { proxy, type Remote, wrap } from 'comlink';
import { type Graph, RUN_PARTS } from '../../src/graph/schema.ts';
import { type DocumentState, useDocument } from '../document/store.ts';
import { pluginUrls } from '../library/plugins.ts';
import { notify } from '../ui/notices.ts';
import { withSample } from './history.ts';
import type { News } from './news.ts';
import { type EngineState, NO_RUN, type Transport, useEngine } from './state.ts';
import { activityInHand, forgetStall, heardOf, stalledBefore } from './watchdog.ts';
import type { Services } from './worker/main.ts';
import workerUrl from './worker/main.ts?worker-chunk';
import type { Handover } from './worker/run.ts';

/** How long a worker gets to answer before it is ended by force. */
const GRACE_MS = 1500;
/** The cached frames are worth a longer wait, which a busy machine may need. */
const HANDOVER_MS = 8000;
/** A device lost again this soon was probably lost to the graph. */
const LOSS_INTERVAL_MS = 30_000;

let worker: Worker | undefined;
let remote: Remote<Services> | undefined;
const starters = new Set<(services: Remote<Services>) => void>();
/** The worker has the document. While it is held, it does not. */
let isOpen = false;
let handover: Handover | undefined;
let lastLoss = -Infinity;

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
  startWorker();
  useDocument.subscribe(follow);
  useEngine.subscribe((state, before) => {
    if (state.playing !== before.playing || state.loop !== before.loop || state.budgetBytes !== before.budgetBytes)
      void services().session.setTransport(transportOf(state));
  });
}

/** Runs a document that was held back. */
export function release(): void {
  const { held } = useEngine.getState();
  if (held === undefined) return;
  forgetStall();
  useEngine.setState({ held: undefined });
  if (isOpen) void services().session.update(runnable(useDocument.getState().graph));
  else sendDocument();
}

/** Ends the work in hand and pauses. A worker that does not answer, since a dispatch cannot be cancelled, is replaced. */
export async function stop(): Promise<void> {
  const [asked, wasFrame] = [worker, activityInHand() === 'frame'];
  const held = 'It was stopped before it had finished starting.';
  useEngine.setState({ playing: false });
  const compiled = await inTime(services().session.stop());
  if (asked !== worker) return;
  if (compiled === undefined) await restart(wasFrame ? undefined : held);
  else if (!compiled) useEngine.setState({ held });
}

/** Replaces the worker, and carries on from the last cached frame. With `held`, only once the user asks. */
export async function restart(held?: string): Promise<void> {
  const old = worker;
  if (isOpen) handover = await inTime(services().session.handOver(), HANDOVER_MS);
  if (old !== worker) return;
  old?.terminate();
  heardOf('idle');
  useEngine.setState({
    held,
    running: false,
    halt: undefined,
    progress: undefined,
    target: undefined,
    unavailable: undefined,
  });
  startWorker();
  if (held === undefined) sendDocument();
}

function startWorker(): void {
  const started = new Worker(workerUrl, { type: 'module', name: JSON.stringify(pluginUrls()) });
  [worker, remote, isOpen] = [started, wrap<Services>(started), false];
  started.onerror = (event) => {
    if (useEngine.getState().status !== 'starting') return;
    const unavailable = `The engine did not load${event.message ? `: ${event.message}` : '.'}`;
    useEngine.setState({ status: 'unavailable', unavailable });
  };
  useEngine.setState({ status: 'starting' });
  void remote.session.setTransport(transportOf(useEngine.getState()));
  void remote.session.start(proxy((news: News) => void (started === worker && hear(news))));
  for (const start of starters) start(remote);
}

function hear({ opened, state, sample, revised, activity, lost }: News): void {
  if (activity) heardOf(activity);
  if (lost !== undefined) recover();
  if (!state || (opened !== undefined && opened !== useDocument.getState().opened)) return;
  const { history, revision, stalled } = useEngine.getState();
  // A frame that was slow, and then ended, is no hang.
  if (state.frameSeconds !== undefined && !stalled) forgetStall();
  useEngine.setState({
    ...state,
    history: sample ? withSample(history, sample) : history,
    revision: revised ? revision + 1 : revision,
  });
}

function recover(): void {
  const isAgain = performance.now() - lastLoss < LOSS_INTERVAL_MS;
  lastLoss = performance.now();
  // A driver resets the GPU when a dispatch takes too long, and playing on would have it reset again.
  useEngine.setState({ playing: false });
  const action = { label: 'Play', run: () => useEngine.setState({ playing: true }) };
  if (!isAgain)
    notify('The GPU was lost. Sluice starts it again, paused at the last cached frame.', { tone: 'error', action });
  void restart(
    isAgain ? 'The GPU was lost twice while running it, so it may be too heavy for this adapter.' : undefined,
  );
}

function follow({ graph, opened, name }: DocumentState, before: DocumentState): void {
  if (opened !== before.opened) open(before.opened === 0 && stalledBefore(name));
  else if (RUN_PARTS.every((part) => graph[part] === before.graph[part])) return;
  else if (useEngine.getState().held !== undefined) release();
  else if (isOpen) {
    const sameFiles = graph.files === before.graph.files;
    void services().session.update(runnable(sameFiles ? { ...graph, files: undefined } : graph), sameFiles);
  }
}

function open(isSuspect: boolean): void {
  const { stalled, status } = useEngine.getState();
  [handover, isOpen] = [undefined, false];
  const held = isSuspect ? 'It was taking too long when this page was last open.' : undefined;
  useEngine.setState({ ...NO_RUN, held, status: status === 'ready' ? 'compiling' : status });
  if (isSuspect) useEngine.setState({ playing: false });
  else sendDocument();
  // The new document calls off the work in hand, unless the worker is past hearing.
  if (stalled) setTimeout(() => useEngine.getState().stalled && restart(), GRACE_MS);
}

function sendDocument(): void {
  const { graph, opened } = useDocument.getState();
  void services().session.open(runnable(graph), opened, handover);
  [handover, isOpen] = [undefined, true];
}

const runnable = ({ layout: _, ...graph }: Graph): Graph => graph;

const transportOf = ({ playing, loop, budgetBytes }: Transport): Transport => ({ playing, loop, budgetBytes });

function inTime<T>(answer: Promise<T>, milliseconds = GRACE_MS): Promise<T | undefined> {
  return Promise.race([answer, new Promise<undefined>((resolve) => setTimeout(resolve, milliseconds))]);
}
