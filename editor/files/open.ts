import { library, loadFor } from '../../nodes/index.ts';
import { InputError, suggest } from '../../src/errors.ts';
import { graphFromJson } from '../../src/graph/file.ts';
import type { Graph } from '../../src/graph/schema.ts';
import { codeNodes } from '../code/code-nodes.ts';
import { EMPTY_GRAPH, openGraph, reveal } from '../document/store.ts';
import { adapterKnown } from '../engine/client.ts';
import { useEngine } from '../engine/state.ts';
import { pause, play, togglePlaying } from '../engine/transport.ts';
import { reducedForSoftware } from '../gallery/software-size.ts';
import { startAdvice } from '../lab/start-advice.ts';
import { showPanel } from '../shell/panels.ts';
import { notify } from '../ui/notices.ts';
import { describeNext, takeOverDraft } from './autosave.ts';
import type { Draft } from './draft.ts';

interface Origin {
  /** The query or fragment that opens this document again. */
  readonly address?: string;
  /** It is a draft that this tab held, at the page's present address. */
  readonly restores?: { readonly id?: string };
  readonly unsaved?: boolean;
  /** It ships with Sluice, so its code needs no look before it runs. */
  readonly shipped?: boolean;
}

const presets = import.meta.glob('../../graphs/presets/*.json', { import: 'default' });
const PRESET_NAMES = Object.keys(presets).map((path) => path.replace(/^.*\/|\.json$/g, ''));

let lastAsked: object | undefined;

/** It waits for the graph's node types, and gives way to a document that is asked for meanwhile. Says whether it opened. */
export async function openDocument(graph: Graph, name: string, origin: Origin = {}): Promise<boolean> {
  const asked = {};
  lastAsked = asked;
  await loadFor(graph);
  if (asked === lastAsked) show(graph, name, origin);
  return asked === lastAsked;
}

/** For when nothing else has opened. A document that is still on its way takes its place. */
export const showBlank = (): void => show(EMPTY_GRAPH, 'untitled', { address: '?new' });

function show(graph: Graph, name: string, { address, restores, unsaved, shipped }: Origin): void {
  const code = shipped ? [] : codeNodes(graph, library);
  if (!restores) history.replaceState(null, '', location.pathname + (address ?? ''));
  describeNext({ id: restores?.id, reopens: address !== undefined });
  if (code.length) pause();
  if (!shipped) startAdvice();
  openGraph(graph, name, { unsaved });
  if (code.length === 0) {
    play();
    return;
  }
  reveal(code[0]);
  showPanel('code');
  const count = code.length === 1 ? 'a node' : `${code.length} nodes`;
  notify(`This graph has ${count} with code of its own, so it opened paused.`, {
    action: { label: 'Run it', run: () => useEngine.getState().playing || togglePlaying() },
  });
}

export async function openPreset(name: string, { fullSize = false } = {}): Promise<void> {
  if (!PRESET_NAMES.includes(name))
    throw new InputError(`There is no preset "${name}". ${suggest(name, PRESET_NAMES)}`);
  const full = graphFromJson(await presets[`../../graphs/presets/${name}.json`](), name);
  // Its nodes come while the adapter opens. Opening reports a failure.
  loadFor(full).catch(() => {});
  const adapter = await adapterKnown();
  const reduced = adapter?.software && !fullSize ? reducedForSoftware(full) : undefined;
  const address = `?preset=${name}${fullSize ? '&size=full' : ''}`;
  const isOpen = await openDocument(reduced?.graph ?? full, name, { address, shipped: true });
  if (!isOpen || !reduced) return;
  const action = { label: 'Open at full size', run: () => reporting(openPreset(name, { fullSize: true })) };
  notify(`There is no GPU here, so ${full.title ?? name} opened ${reduced.change}.`, { action });
}

export function recover(id: string, { graph, name }: Draft): void {
  void reporting(
    openDocument(graph, name, { unsaved: true }).then((isOpen) => (isOpen ? takeOverDraft(id) : undefined)),
  );
}

/** Tells the user why something could not be opened or saved. The open document stays. */
export async function reporting(work: Promise<unknown>): Promise<void> {
  try {
    await work;
  } catch (error) {
    notify((error as Error).message, { tone: 'error' });
    if (!(error instanceof InputError || error instanceof DOMException)) reportError(error);
  }
}
