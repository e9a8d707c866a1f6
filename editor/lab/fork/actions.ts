import './fork.css';
import { useMemo } from 'react';
import { create } from 'zustand';
import { library } from '../../../nodes/index.ts';
import { type Graph, RUN_PARTS } from '../../../src/graph/schema.ts';
import { edit, goTo, useDocument } from '../../document/store.ts';
import { withEachWorker } from '../../engine/client.ts';
import { withSample } from '../../engine/history.ts';
import { type EngineState, type History, NO_RUN, useEngine } from '../../engine/state.ts';
import { discardDraft, keepDraft } from '../../files/autosave.ts';
import { showDialog } from '../../files/dialogs.ts';
import { draftOf } from '../../files/draft.ts';
import { reporting } from '../../files/open.ts';
import { showPanel } from '../../shell/panels.ts';
import { notify } from '../../ui/notices.ts';
import { useViewport } from '../../viewport/state.ts';
import { labTool } from '../tools.ts';
import { type Change, changesBetween } from './changes.ts';
import type { BranchName, ForkLook, ForkState } from './protocol.ts';

/** What the page knows of a fork, beside what the worker reports. */
interface PageState {
  readonly isStarting: boolean;
  /** The document of A. */
  readonly parent?: { readonly graph: Graph; readonly name: string; readonly opened: number };
  /** The largest and the RMS difference, frame by frame. */
  readonly differences: History;
}

export const useFork = create<PageState>(() => ({ isStarting: false, differences: NO_RUN.history }));

let keeping: BranchName | undefined;
/** Autosave keeps only the document, so A gets a draft of its own once they differ. */
let draft: { readonly key: string; readonly written: Promise<boolean> } | undefined;

export function useChanges(): Change[] {
  const [parent, graph] = [useFork((state) => state.parent?.graph), useDocument((state) => state.graph)];
  return useMemo(() => (parent ? changesBetween([parent, graph], library) : []), [parent, graph]);
}

export function fork(): void {
  showPanel('fork');
  if (useEngine.getState().fork || useFork.getState().isStarting) return;
  useFork.setState({ isStarting: true });
  void reporting(split()).then(() => useFork.setState({ isStarting: false }));
}

export function keep(name: BranchName): void {
  keeping = name;
  const ask = async (): Promise<void> => {
    if (!(await (await labTool('fork')).keep(name))) keeping = undefined;
  };
  void reporting(ask());
}

export function look(change: Partial<ForkLook>): void {
  void reporting(labTool('fork').then((tool) => tool.look(change)));
}

async function split(): Promise<void> {
  const { graph, name, opened } = useDocument.getState();
  const answer = await (await labTool('fork')).fork();
  if (opened !== useDocument.getState().opened) return;
  if (!answer) return notify('The run was not forked: it was stopped or busy. Try again.', { tone: 'error' });
  if ('refusal' in answer) return notify(answer.refusal, { tone: 'error' });
  // The last graph that compiled need not be the document.
  const differing = RUN_PARTS.filter((part) => JSON.stringify(graph[part]) !== JSON.stringify(answer.graph[part]));
  const parts = Object.fromEntries(differing.map((part) => [part, answer.graph[part]]));
  useFork.setState({ parent: { graph: { ...graph, ...parts }, name, opened } });
  setAside();
}

function setAside(): void {
  const [{ parent }, { graph, opened }] = [useFork.getState(), useDocument.getState()];
  if (draft || parent?.opened !== opened || RUN_PARTS.every((part) => graph[part] === parent.graph[part])) return;
  const key = `fork-${Date.now()}-${Math.random()}`;
  draft = { key, written: keepDraft(key, draftOf(parent.graph, `${parent.name} (branch A)`, true)) };
}

/** Makes the document another graph, in one undoable edit. */
function become(label: string, graph: Graph): void {
  const now = useDocument.getState().graph;
  const parts = RUN_PARTS.filter((part) => now[part] !== graph[part]);
  const replace = ({ graph: document }: { graph: Graph }): void => {
    for (const part of parts.length ? ([...parts, 'layout'] as const) : []) {
      if (graph[part]) Object.assign(document, { [part]: graph[part] });
      else delete document[part];
    }
  };
  edit(label, replace, { path: [] });
  goTo(useDocument.getState().path);
}

function ended({ parentHistory }: EngineState): void {
  const [{ parent }, aside] = [useFork.getState(), draft];
  const kept = parent?.opened === useDocument.getState().opened ? keeping : undefined;
  [keeping, draft] = [undefined, undefined];
  useFork.setState({ parent: undefined, differences: NO_RUN.history });
  useEngine.setState({ parentHistory: undefined, ...(kept === 'A' && { history: parentHistory }) });
  if (!parent) return;
  if (kept && aside) void aside.written.then(() => discardDraft(aside.key));
  if (kept === 'A') {
    const before = useDocument.getState().graph;
    become('Keep branch A', parent.graph);
    notify(`Kept branch A.${before === useDocument.getState().graph ? '' : " Undo brings back B's graph."}`);
  } else if (kept) {
    const run = (): void => {
      if (parent.opened === useDocument.getState().opened) become("Back to A's graph", parent.graph);
    };
    notify('Kept branch B.', { action: aside && { label: "Back to A's graph", run } });
  } else {
    const action = { label: 'Recover…', run: () => showDialog('recover') };
    void Promise.resolve(aside?.written).then((isKept) =>
      isKept ? notify("The fork has ended. Branch A's graph is kept.", { action }) : notify('The fork has ended.'),
    );
  }
}

function withDifference(history: History, { branches, difference, at }: ForkState, time: number): History {
  if (typeof difference === 'string') return history;
  const { frame } = branches.B;
  const probes = (['largest', 'rms'] as const).map((name) => [name, difference[name], difference.unit] as const);
  // Scrubbing finds what is known already, and an edit does not.
  const keepsLater = frame === at || history.probes.rms?.[frame] === difference.rms;
  return withSample(history, { frame, time, probes, keepsLater });
}

function follow(state: EngineState, { fork: before }: EngineState): void {
  const { fork, history, time } = state;
  if (before && !fork) ended(state);
  if (!fork || fork === before) return;
  const isAnew = fork.resets !== before?.resets;
  const known = isAnew ? (before ? NO_RUN.history : history) : (state.parentHistory ?? history);
  const isNews = isAnew || JSON.stringify(fork.sample) !== JSON.stringify(before?.sample);
  if (isNews) useEngine.setState({ parentHistory: fork.sample ? withSample(known, fork.sample) : known });
  const earlier = isAnew || fork.compared !== before?.compared ? NO_RUN.history : useFork.getState().differences;
  useFork.setState({ differences: withDifference(earlier, fork, time) });
}

useEngine.subscribe(follow);
useDocument.subscribe(setAside);
// The worker compares a wire once it has drawn it, and tells of that only when asked.
useViewport.subscribe(({ report }, before) => {
  if (useEngine.getState().fork && report?.wire !== before.report?.wire) look({});
});
// A new worker carries on with B alone.
withEachWorker(() => useEngine.setState({ fork: undefined }));
