import { useEffect, useRef } from 'react';
import { useDocument } from '../document/store.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { reporting } from './open.ts';
import { save } from './write.ts';

export default function SaveAs({ onClose }: { onClose(): void }) {
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => {
    field.current?.focus();
    field.current?.select();
  }, []);
  return (
    <Dialog title="Save as" onClose={onClose}>
      <form
        className="save-as"
        onSubmit={(event) => {
          event.preventDefault();
          const name = field.current?.value.trim().replace(/\.json$/i, '');
          onClose();
          void reporting(save(name || undefined));
        }}
      >
        <input ref={field} className="field" aria-label="File name" defaultValue={useDocument.getState().name} />
        <span className="muted">.json</span>
        <button type="submit" className="button primary">
          Save
        </button>
      </form>
    </Dialog>
  );
}
