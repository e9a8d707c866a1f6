import { createStore, del, entries, get, set, type UseStore } from 'idb-keyval';
import type { Graph } from '../../src/graph/schema.ts';
import { type DocumentState, useDocument } from '../document/store.ts';
import { notify } from '../ui/notices.ts';
import { type Draft, draftOf, readDraft } from './draft.ts';

// Each document that a tab opens has a draft of its own in IndexedDB, so no tab and no later document overwrites it.

/** What a tab remembers across a reload. */
interface TabRecord {
  readonly id: string;
  readonly address: string;
  /** Written as the page goes, when IndexedDB may no longer finish. A duplicated tab has none. */
  readonly last?: Draft;
  /** The meshes did not fit here. */
  readonly withoutFiles?: boolean;
}

const TAB_KEY = 'sluice-tab-1';
const PAUSE_MS = 700;
const KEEP_SAVED_MS = 7 * 24 * 3_600_000;

let store: UseStore | undefined;
const drafts = (): UseStore => (store ??= createStore('sluice-drafts', 'drafts'));
const newId = (): string => `${Date.now().toString(36)}-${Math.random().toString(36).slice(2)}`;
const address = (): string => location.search + location.hash;

let id = newId();
let next: { id?: string; reopens?: boolean } = {};
/** The graph that the page's address would open again, which needs no draft. */
let addressed: Graph | undefined;
let openedAt = '';
let timer: ReturnType<typeof setTimeout> | undefined;
let isBehind = false;
let hasWarned = false;

/** Says of the next document opened that it carries on a draft, or that the page's address opens it. */
export function describeNext(origin: typeof next): void {
  next = origin;
}

/** The address opens `after` if it opened `before`: both are graphs of one experiment. */
export function keepAddressed(before: Graph, after: Graph): void {
  if (addressed === before) addressed = after;
}

const draftOfState = ({ graph, name, saved }: DocumentState): Draft | undefined =>
  graph === addressed ? undefined : draftOf(graph, name, graph !== saved);

async function write(key: string, draft: Draft | undefined): Promise<boolean> {
  try {
    await (draft ? set(key, draft, drafts()) : del(key, drafts()));
    return true;
  } catch {
    if (draft && !hasWarned)
      notify('This browser cannot keep your work: its storage is full or turned off. Save to a file.', {
        tone: 'error',
      });
    hasWarned ||= Boolean(draft);
    return false;
  }
}

/** At once, and then at most once a pause while edits go on. */
function writeSoon(): void {
  isBehind = timer !== undefined;
  if (isBehind) return;
  void write(id, draftOfState(useDocument.getState()));
  timer = setTimeout(() => {
    timer = undefined;
    if (isBehind) writeSoon();
  }, PAUSE_MS);
}

function remember(record: Partial<TabRecord> = {}): boolean {
  try {
    sessionStorage.setItem(TAB_KEY, JSON.stringify({ id, address: openedAt, ...record }));
    return true;
  } catch {
    return false;
  }
}

function leave(): void {
  // What the tab held may still be waiting for its nodes, and must outlast another reload.
  if (useDocument.getState().opened === 0) return;
  const last = draftOfState(useDocument.getState());
  if (isBehind || last?.unsaved) void write(id, last);
  if (last && !remember({ last }))
    remember({ last: { ...last, graph: { ...last.graph, files: undefined } }, withoutFiles: true });
}

/** `onSetAside` hears of each unsaved document that another replaces, and whether it could be kept. */
export function startAutosave(onSetAside: (draft: Draft, id: string, kept: boolean) => void): void {
  useDocument.subscribe((state, before) => {
    if (state.opened !== before.opened) {
      const [left, leftId] = [before.opened > 0 ? draftOfState(before) : undefined, id];
      if (left?.unsaved) void write(leftId, left).then((kept) => onSetAside(left, leftId, kept));
      else void write(leftId, undefined);
      [id, addressed, openedAt, next] = [next.id ?? newId(), next.reopens ? state.graph : undefined, address(), {}];
      clearTimeout(timer);
      timer = undefined;
      remember();
    } else if (state.graph === before.graph && state.saved === before.saved && state.name === before.name) return;
    writeSoon();
  });
  // A field stores what was typed in it when it loses the focus.
  addEventListener('beforeunload', () => (document.activeElement as HTMLElement | null)?.blur());
  addEventListener('pagehide', leave);
  addEventListener('pageshow', ({ persisted }) => persisted && remember());
  document.addEventListener('visibilitychange', () => isBehind && write(id, draftOfState(useDocument.getState())));
}

/** What this tab held before a reload. It has an id to carry on under, unless another tab may still be using that. */
export async function draftOfThisTab(): Promise<{ draft: Draft; id?: string } | undefined> {
  try {
    const record: TabRecord | null = JSON.parse(sessionStorage.getItem(TAB_KEY) ?? 'null');
    if (!record) return undefined;
    const stored = readDraft(await (async () => get(record.id, drafts()))().catch(() => undefined));
    let last = readDraft(record.last);
    if (last && record.withoutFiles) last = { ...last, graph: { ...last.graph, files: stored?.graph.files } };
    if (record.address === address()) return last ? { draft: last, id: record.id } : stored && { draft: stored };
    if (last) await write(record.id, last.unsaved ? last : undefined);
  } catch {
    // Storage is forbidden. The first write says so.
  }
  return undefined;
}

/** The unsaved work of other documents, newest first. */
export async function recoverableDrafts(): Promise<[id: string, draft: Draft][]> {
  const stored = await (async () => entries<string, unknown>(drafts()))().catch(() => []);
  const found = stored.flatMap(([key, value]): [string, Draft][] => {
    const draft = key === id ? undefined : readDraft(value);
    if (draft && !draft.unsaved && Date.now() - draft.at > KEEP_SAVED_MS) void discardDraft(key);
    return draft?.unsaved ? [[key, draft]] : [];
  });
  return found.sort(([, a], [, b]) => b.at - a.at);
}

/** Keeps a graph that is not the document, under File › Recover. */
export const keepDraft = (key: string, draft: Draft): Promise<boolean> => write(key, draft);

export const discardDraft = (key: string): Promise<boolean> => write(key, undefined);

/** Discards a draft that was just opened, once its copy under this tab's id is safe. */
export async function takeOverDraft(key: string): Promise<void> {
  if (await write(id, draftOfState(useDocument.getState()))) await discardDraft(key);
}
