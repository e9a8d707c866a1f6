import { library } from '../../nodes/index.ts';
import { InputError } from '../../src/errors.ts';
import { formatJson, serializeGraph } from '../../src/graph/file.ts';
import type { Graph } from '../../src/graph/schema.ts';
import { withoutUnusedFiles } from '../../src/io/bundle.ts';
import { type DocumentState, useDocument } from '../document/store.ts';
import { notify } from '../ui/notices.ts';
import { missingFiles } from './missing.ts';
import { download } from './pick.ts';

/** With whatever is being typed in a field, which stores it on losing the focus. */
export function settled(): DocumentState {
  const field = document.activeElement as HTMLElement | null;
  field?.blur();
  field?.focus();
  return useDocument.getState();
}

export async function save(as?: string): Promise<void> {
  const { graph, name, opened } = settled();
  download(`${as ?? name}.json`, serializeGraph(await withoutUnusedFiles(graph)));
  if (useDocument.getState().opened === opened) useDocument.setState({ saved: graph, name: as ?? name });
  warnOfMissing(graph);
}

export function warnOfMissing(graph: Graph): void {
  const missing = missingFiles(graph);
  if (missing)
    notify(`The saved graph does not hold ${missing}. Drop that on the page, and save again.`, { tone: 'error' });
}

export async function exportLiteGraph(): Promise<void> {
  const { graph, name } = settled();
  const { toLiteGraph } = await import('../litegraph/export.ts');
  download(`${name}.litegraph.json`, `${formatJson(toLiteGraph(await withoutUnusedFiles(graph), library))}\n`);
}

export async function copyLink(): Promise<void> {
  const { graph, name } = settled();
  await copyLinkTo(await withoutUnusedFiles(graph), name);
  notify('A link that holds the whole graph is on the clipboard.');
  warnOfMissing(graph);
}

export async function copyLinkTo(json: object, name: string): Promise<void> {
  const { fragmentOf } = await import('./link.ts');
  const link = location.origin + location.pathname + fragmentOf(json, name);
  try {
    await navigator.clipboard.writeText(link);
  } catch {
    throw new InputError(
      'The browser keeps this page from the clipboard. Allow that in its site settings, or save a file.',
    );
  }
}
