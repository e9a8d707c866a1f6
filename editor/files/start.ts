import { useDocument } from '../document/store.ts';
import { notify } from '../ui/notices.ts';
import { draftOfThisTab, recoverableDrafts, startAutosave } from './autosave.ts';
import { showDialog } from './dialogs.ts';
import { openDocument, openPreset, recover, reporting, showBlank } from './open.ts';

const FIRST_PRESET = 'dam-break';
const LINK = '#graph=';

/** Opens what this tab held before a reload, or else what its address names. */
export async function openFirstGraph(): Promise<void> {
  const held = await draftOfThisTab();
  startAutosave((draft, id, kept) => {
    const text = kept
      ? `Your unsaved work on ${draft.name} is kept under File › Recover.`
      : `Your unsaved work on ${draft.name} could not be kept in this browser.`;
    notify(text, { tone: kept ? 'info' : 'error', action: { label: 'Go back to it', run: () => recover(id, draft) } });
  });
  addEventListener('hashchange', () => location.hash.startsWith(LINK) && reporting(openAddress()));
  if (held) {
    await reporting(openDocument(held.draft.graph, held.draft.name, { restores: held, unsaved: held.draft.unsaved }));
    return;
  }
  await reporting(openAddress());
  if (useDocument.getState().opened === 0) showBlank();
  const [newest] = await recoverableDrafts();
  if (newest && Date.now() - newest[1].at < 3 * 24 * 3_600_000) {
    notify(`There is unsaved work on ${newest[1].name}.`, {
      action: { label: 'Recover…', run: () => showDialog('recover') },
    });
  }
}

async function openAddress(): Promise<void> {
  const query = new URLSearchParams(location.search);
  const file = query.get('graph');
  if (location.hash.startsWith(LINK)) await (await import('./read.ts')).openLink(location.hash);
  else if (file) await (await import('./read.ts')).openServed(file, location.search);
  else if (!query.has('new'))
    await openPreset(query.get('preset') ?? FIRST_PRESET, { fullSize: query.get('size') === 'full' });
}
