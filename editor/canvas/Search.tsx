import './search.css';
import { Search as SearchIcon, Trash2 } from 'lucide-react';
import { type KeyboardEvent, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import type { Point } from '../../src/graph/layout.ts';
import type { Graph } from '../../src/graph/schema.ts';
import { removeUserGroup, userGroups } from '../library/user-groups.ts';
import { useWholeLibrary } from '../library/whole-library.ts';
import { keepOnScreen, useDismissal } from '../ui/floating.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { wireColour } from '../ui/wire-colours.ts';
import { currentBoard } from './board.ts';
import { type Choice, choicesFor, matching } from './choices.ts';
import { type Purpose, useGesture } from './gesture.ts';
import { offersFor } from './offers.ts';

const close = (): void => useGesture.setState({ search: undefined });

function promptFor(purpose: Purpose): string {
  const { cards, types } = currentBoard();
  if (purpose.kind === 'replace') return `Replace ${cards.get(purpose.id)?.title} with…`;
  if (purpose.kind === 'insert') return `Insert on this ${types.get(purpose.wire[0])?.kinds[0] ?? ''} wire…`;
  if (purpose.kind === 'add') return 'Add a node…';
  return purpose.end.side === 'output' ? `Wire ${purpose.end.link} to…` : `Feed ${purpose.end.link} from…`;
}

export function Search({ at, onScreen, purpose }: { at: Point; onScreen: Point; purpose: Purpose }) {
  const panel = useRef<HTMLDivElement>(null);
  const [saved, setSaved] = useState<ReadonlyMap<string, Graph>>(new Map());
  const [query, setQuery] = useState('');
  const [index, setIndex] = useState(0);
  const isReady = useWholeLibrary();
  /** Enter was pressed before there was anything to choose. */
  const [isTaken, setTaken] = useState(false);
  const choices = useMemo(() => {
    if (!isReady) return [];
    const board = currentBoard();
    return choicesFor(board, offersFor(board.place, saved), purpose, at);
  }, [isReady, saved, purpose, at]);
  const found = useMemo(() => matching(choices, query), [choices, query]);
  const active = found.at(Math.min(index, found.length - 1));

  useDismissal(panel, close);
  useEffect(() => void userGroups().then((groups) => groups.size && setSaved(groups)), []);
  useLayoutEffect(() => {
    keepOnScreen(panel.current as HTMLElement, onScreen);
    panel.current?.querySelector('input')?.focus();
  }, [onScreen]);

  const take = (choice: Choice): void => {
    close();
    choice.take();
  };
  useEffect(() => {
    if (!isTaken || !isReady) return;
    setTaken(false);
    if (active) take(active);
  });
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1, Tab: event.shiftKey ? -1 : 1 }[event.key];
    if (!step && event.key !== 'Enter') return;
    event.preventDefault();
    if (!isReady && !step) setTaken(true);
    if (!active) return;
    if (!step) {
      take(active);
      return;
    }
    const next = (found.indexOf(active) + step + found.length) % found.length;
    setIndex(next);
    document.getElementById(`choice-${next}`)?.scrollIntoView({ block: 'nearest' });
  };
  const forget = async ({ label }: Choice): Promise<void> => {
    await removeUserGroup(label);
    setSaved(await userGroups());
  };
  return createPortal(
    <div ref={panel} className="search floating">
      <label>
        <SearchIcon size={14} />
        <input
          role="combobox"
          aria-label="Search nodes"
          aria-expanded
          aria-controls="choices"
          aria-activedescendant={active && `choice-${found.indexOf(active)}`}
          placeholder={promptFor(purpose)}
          spellCheck={false}
          value={query}
          onKeyDown={onKeyDown}
          onChange={({ target }) => {
            setQuery(target.value);
            setIndex(0);
          }}
        />
      </label>
      <div id="choices" role="listbox" aria-label="Nodes" key={query}>
        {found.map((choice, row) => (
          <button
            key={row}
            id={`choice-${row}`}
            type="button"
            role="option"
            tabIndex={-1}
            aria-selected={choice === active}
            onPointerMove={() => setIndex(row)}
            onClick={() => take(choice)}
          >
            <i style={{ background: wireColour(choice.kind) }} />
            <span className="name">{choice.label}</span>
            <span className="note">{choice.note}</span>
            <span className="source">{choice.source}</span>
          </button>
        ))}
        {!isReady && <p className="empty">Fetching the nodes…</p>}
        {isReady && !active && (
          <p className="empty">{choices.length ? 'Nothing that fits here has these words.' : 'Nothing fits here.'}</p>
        )}
      </div>
      <footer>
        <p>{active?.help}</p>
        {active?.source === 'your library' && (
          <IconButton icon={Trash2} label="Remove from your library" onClick={() => forget(active)} />
        )}
      </footer>
    </div>,
    document.body,
  );
}
