import './gallery.css';
import { Waves } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { presets } from '../../graphs/presets.ts';
import { useEngine } from '../engine/state.ts';
import { openPreset, reporting } from '../files/open.ts';
import { Dialog } from '../ui/Dialog.tsx';

const thumbnails = import.meta.glob<string>('../../graphs/presets/*.png', { import: 'default', eager: true });

const ENTRIES = [...presets]
  .map(([name, { title = name, help = '', method = '' }]) => ({ name, title, help, method }))
  .sort((a, b) => a.title.localeCompare(b.title));

export default function Gallery({ onClose }: { onClose(): void }) {
  const [query, setQuery] = useState('');
  const [fullSize, setFullSize] = useState(false);
  const isSoftware = useEngine((state) => state.adapter?.software);
  const search = useRef<HTMLInputElement>(null);
  useEffect(() => search.current?.focus(), []);
  const words = query.toLowerCase().split(/\s+/);
  const found = ENTRIES.filter((entry) =>
    words.every((word) => Object.values(entry).join(' ').toLowerCase().includes(word)),
  );
  const open = (name: string): void => {
    onClose();
    void reporting(openPreset(name, { fullSize }));
  };
  return (
    <Dialog title="Presets" className="gallery" onClose={onClose}>
      <div className="filters">
        <input
          ref={search}
          type="search"
          className="field"
          aria-label="Search presets"
          placeholder="Search by name, material or method"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' || found.length === 0) return;
            event.preventDefault();
            open((found.find(({ title }) => title.toLowerCase().startsWith(words[0])) ?? found[0]).name);
          }}
        />
        {isSoftware && (
          <label className="muted">
            <input type="checkbox" checked={fullSize} onChange={({ target }) => setFullSize(target.checked)} />
            Open at full size, which is slow with no GPU
          </label>
        )}
      </div>
      <div className="presets">
        {found.map(({ name, title, help, method }) => {
          const thumbnail = thumbnails[`../../graphs/presets/${name}.png`];
          return (
            <button key={name} type="button" aria-label={title} title={help} onClick={() => open(name)}>
              <span className="thumbnail">{thumbnail ? <img src={thumbnail} alt="" /> : <Waves size={32} />}</span>
              <span className="heading">
                <strong>{title}</strong>
                <span className="muted">{method}</span>
              </span>
              <span className="summary">{help}</span>
            </button>
          );
        })}
        {found.length === 0 && <p className="empty">No preset matches “{query}”.</p>}
      </div>
    </Dialog>
  );
}
