import './export.css';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { InputError } from '../../src/errors.ts';
import { useEngine } from '../engine/state.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { notify } from '../ui/notices.ts';
import type { Progress, Span } from './frames.ts';

interface Props {
  readonly title: string;
  readonly verb: string;
  readonly children: ReactNode;
  /** Does the work, and calls `saved` with the name of what it made, even if it then fails. */
  work(form: FormData, span: Span, progress: Progress, saved: (name?: string) => void): Promise<void>;
  onClose(): void;
}

export function NumberRow({ label, ...input }: { label: string } & React.ComponentProps<'input'>) {
  return (
    <label>
      <span>{label}</span>
      <input className="field" type="number" {...input} />
    </label>
  );
}

/** A dialog that does something at each frame of a span. Stopping it keeps the frames so far. */
export function JobForm({ title, verb, children, work, onClose }: Props) {
  const frames = useEngine((state) => state.frames);
  const [reached, setReached] = useState<{ frame: number; last: number }>();
  const [problem, setProblem] = useState<string>();
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  async function start(form: FormData): Promise<void> {
    const [first, last] = ['first', 'last'].map((name) => Number(form.get(name)));
    if (last < first) return setProblem('The last frame comes before the first.');
    running.current = new AbortController();
    const progress = { signal: running.current.signal, reached: (frame: number) => setReached({ frame, last }) };
    setProblem(undefined);
    progress.reached(0);
    try {
      await work(form, { first, last }, progress, (name) => name && notify(`Saved ${name}.`));
      if (!progress.signal.aborted) onClose();
    } catch (error) {
      // The user closed the folder picker.
      if ((error as Error).name !== 'AbortError') setProblem((error as Error).message);
      if (!(error instanceof InputError || error instanceof DOMException)) reportError(error);
    }
    setReached(undefined);
  }

  return (
    <Dialog title={title} className="job" isBusy={Boolean(reached)} onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void start(new FormData(event.currentTarget));
        }}
      >
        <fieldset disabled={Boolean(reached)}>
          {children}
          <section>
            <NumberRow label="First frame" name="first" min={0} defaultValue={0} required />
            <NumberRow label="Last frame" name="last" min={0} defaultValue={frames} required />
          </section>
        </fieldset>
        {problem && <p role="alert">{problem}</p>}
        <footer>
          {reached ? (
            <>
              <progress value={reached.frame} max={reached.last || 1} />
              <span className="muted">
                Frame {reached.frame} of {reached.last}
              </span>
              <button key="stop" type="button" className="button" onClick={() => running.current?.abort()}>
                Stop
              </button>
            </>
          ) : (
            <button type="submit" className="button primary">
              {verb}
            </button>
          )}
        </footer>
      </form>
    </Dialog>
  );
}
