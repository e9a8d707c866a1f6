import { useEffect, useState } from 'react';
import { type EngineState, useEngine } from '../engine/state.ts';

/** Drawing every chart at every frame would take time from the run. */
const REDRAW_MS = { hardware: 60, software: 1000 };

/** The engine's state, but no more often than charts should be drawn. */
export function useUnhurried(): EngineState {
  const [state, setState] = useState(useEngine.getState);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const show = (): void => {
      timer = undefined;
      setState(useEngine.getState());
    };
    const stop = useEngine.subscribe(({ history, revision, playing, adapter }, before) => {
      if (history === before.history && revision === before.revision) return;
      timer ??= setTimeout(show, REDRAW_MS[playing && adapter?.software ? 'software' : 'hardware']);
    });
    show();
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, []);
  return state;
}
