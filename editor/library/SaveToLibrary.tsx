import { useEffect, useRef, useState } from 'react';
import { openLevel } from '../document/store.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { saveUserGroup, userGroups } from './user-groups.ts';

export function SaveToLibrary({ id, title, onClose }: { id: string; title: string; onClose(): void }) {
  const field = useRef<HTMLInputElement>(null);
  const [text, setText] = useState(title);
  const [taken, setTaken] = useState<readonly string[]>([]);
  useEffect(() => {
    field.current?.select();
    void userGroups().then((groups) => setTaken([...groups.keys()]));
  }, []);
  const name = text.trim();
  return (
    <Dialog title="Save to your library" onClose={onClose}>
      <form
        className="save-as"
        onSubmit={(event) => {
          event.preventDefault();
          onClose();
          void saveUserGroup(openLevel(), id, name);
        }}
      >
        <input
          ref={field}
          className="field"
          aria-label="Name"
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        <button type="submit" className="button primary" disabled={name === ''}>
          {taken.includes(name) ? 'Replace' : 'Save'}
        </button>
      </form>
      {taken.includes(name) && <p className="muted">Your library has a group of this name.</p>}
    </Dialog>
  );
}
