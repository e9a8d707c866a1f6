import { useEffect, useState } from 'react';
import { createPortal } from 'react-dom';

/** Takes files dropped anywhere on the page. */
export function DropTarget({ onFiles }: { onFiles(files: File[]): void }) {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const done = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', react: (event: DragEvent) => void): void => {
      const ifFiles = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        event.stopPropagation();
        react(event);
      };
      addEventListener(type, ifFiles, { capture: true, signal: done.signal });
    };
    on('dragover', () => setOver(true));
    on('dragleave', ({ relatedTarget }) => setOver(relatedTarget !== null));
    on('drop', ({ dataTransfer }) => {
      setOver(false);
      onFiles([...(dataTransfer?.files ?? [])]);
    });
    return () => done.abort();
  }, [onFiles]);
  const hint = (
    <div className="drop-hint">
      <p>Drop a graph to open it, or a mesh to use it</p>
    </div>
  );
  return isOver && createPortal(hint, document.body);
}
