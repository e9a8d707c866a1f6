import { useEffect, useState } from 'react';
import { Dialog } from '../ui/Dialog.tsx';
import { discardDraft, recoverableDrafts } from './autosave.ts';
import type { Draft } from './draft.ts';
import { recover } from './open.ts';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export default function Recover({ onClose }: { onClose(): void }) {
  const [drafts, setDrafts] = useState<[string, Draft][]>();
  const [doomed, setDoomed] = useState<string>();
  useEffect(() => void recoverableDrafts().then(setDrafts), []);
  const discard = async (id: string): Promise<void> => {
    await discardDraft(id);
    setDrafts(await recoverableDrafts());
  };
  return (
    <Dialog title="Recover unsaved work" className="recover" onClose={onClose}>
      {drafts?.length === 0 && <p className="empty">Graphs that you edit and leave without saving are kept here.</p>}
      <ul>
        {drafts?.map(([id, draft]) => (
          <li key={id}>
            <span>
              <strong>{draft.name}</strong>
              <span className="muted">
                {Object.keys(draft.graph.nodes).length} nodes · {WHEN.format(draft.at)}
              </span>
            </span>
            <button type="button" className="button" onClick={() => (doomed === id ? discard(id) : setDoomed(id))}>
              {doomed === id ? 'Discard for good' : 'Discard'}
            </button>
            <button
              type="button"
              className="button primary"
              onClick={() => {
                onClose();
                recover(id, draft);
              }}
            >
              Open
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
