import './engine.css';
import { Cpu, Gpu, TriangleAlert } from 'lucide-react';
import { useCallback, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { reveal } from '../document/store.ts';
import { keepOnScreen, useDismissal } from '../ui/floating.ts';
import { type EngineState, useEngine } from './state.ts';

type Tone = 'idle' | 'good' | 'busy' | 'error';

const NOTICEABLE_MS = 500;

/** It must not change with each frame: with the timeline, that would have the whole window composited again. */
function summary(state: EngineState): [Tone, string] {
  const { status, progress, fault } = state;
  if (status === 'unavailable') return ['error', 'No WebGPU'];
  if (state.held !== undefined) return ['idle', 'Not running'];
  if (state.stalled) return ['busy', 'Taking long'];
  // Until it runs, the viewport shows the count.
  if (progress) return ['busy', state.running ? `Compiling ${progress.done} of ${progress.total}` : 'Compiling'];
  if (status === 'starting') return ['busy', 'Starting'];
  if (fault) return ['error', fault.frame === undefined ? 'Does not compile' : 'Stopped'];
  if (!state.running) return ['busy', 'Compiling'];
  if (state.still) return ['idle', 'Nothing moves'];
  if (!state.playing && state.target === undefined) return ['idle', 'Paused'];
  return ['good', 'Running'];
}

/** Most edits compile too quickly to be worth a word. */
function useLongCompile(): boolean {
  const isCompiling = useEngine((state) => state.status === 'compiling' && state.held === undefined);
  const [isLong, setLong] = useState(false);
  useEffect(() => {
    const timer = isCompiling ? setTimeout(() => setLong(true), NOTICEABLE_MS) : undefined;
    setLong(false);
    return () => clearTimeout(timer);
  }, [isCompiling]);
  return isLong;
}

export function EngineStatus() {
  const [tone, text] = [useEngine((state) => summary(state)[0]), useEngine((state) => summary(state)[1])];
  const isLongCompile = useLongCompile() && tone !== 'busy';
  const adapter = useEngine((state) => state.adapter);
  const Icon = adapter?.software ? Cpu : Gpu;
  const explanation = adapter?.software ? 'A software adapter: the CPU stands in for a GPU, slowly.' : 'The adapter';
  return (
    <section className="engine-status" aria-label="Engine">
      <Warnings />
      <span className={`engine-state ${isLongCompile ? 'busy' : tone}`}>{isLongCompile ? 'Compiling' : text}</span>
      {adapter && (
        <span className="engine-adapter" title={explanation}>
          <Icon size={14} strokeWidth={1.75} aria-hidden />
          <span>{adapter.name}</span>
        </span>
      )}
    </section>
  );
}

function Warnings() {
  const count = useEngine((state) => state.warnings.length);
  const [at, setAt] = useState<[number, number]>();
  const close = useCallback(() => setAt(undefined), []);
  if (count === 0) return null;
  return (
    <>
      <button
        type="button"
        className="menu-title engine-warnings"
        aria-expanded={Boolean(at)}
        onClick={({ currentTarget }) => {
          const { left, bottom } = currentTarget.getBoundingClientRect();
          setAt([left, bottom + 2]);
        }}
      >
        <TriangleAlert size={14} strokeWidth={1.75} aria-hidden />
        {count === 1 ? '1 warning' : `${count} warnings`}
      </button>
      {at && <WarningList at={at} onClose={close} />}
    </>
  );
}

function WarningList({ at, onClose }: { at: [number, number]; onClose(): void }) {
  const warnings = useEngine((state) => state.warnings);
  const list = useRef<HTMLUListElement>(null);
  useDismissal(list, onClose);
  useLayoutEffect(() => keepOnScreen(list.current as HTMLElement, at), [at]);
  return (
    <ul ref={list} className="floating warning-list" aria-label="Warnings">
      {warnings.map(({ node, frame, message }) => (
        <li key={`${node} ${message}`}>
          <button
            type="button"
            onClick={() => {
              if (node) reveal(node);
              onClose();
            }}
          >
            <b>{node}</b> {frame !== undefined && <span className="muted">from frame {frame}</span>}
            <p>{message}</p>
          </button>
        </li>
      ))}
    </ul>
  );
}
