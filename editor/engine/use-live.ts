import { useEffect, useRef, useState } from 'react';
import { useEngine } from './state.ts';

/** While frames are coming, a panel rests for this many times as long as its last question took. */
const REST = 4;

/**
 * The worker's answer to `ask`, asked again when `ask` or the run changes. One question is out at a time, and while
 * frames are coming, at most one in `leastMs`.
 */
export function useLive<T>(ask: () => Promise<T | undefined>, leastMs = 200): T | undefined {
  const [answer, setAnswer] = useState<T>();
  const asker = useRef({ ask, now(): void {} });
  useEffect(() => {
    let [isOut, isDue, restsUntil] = [false, false, 0];
    let timer: ReturnType<typeof setTimeout> | undefined;
    let isMounted = true;
    const pump = (): void => {
      clearTimeout(timer);
      const { playing, still, target, running } = useEngine.getState();
      if (isOut || !isDue || !running || !isMounted) return;
      const start = performance.now();
      if (((playing && !still) || target !== undefined) && start < restsUntil) {
        timer = setTimeout(pump, restsUntil - start);
        return;
      }
      [isOut, isDue] = [true, false];
      const { ask } = asker.current;
      void ask()
        .then((value) => value === undefined || setAnswer(value))
        .finally(() => {
          const end = performance.now();
          isOut = false;
          restsUntil = ask === asker.current.ask ? end + Math.max(leastMs, REST * Math.min(end - start, 2000)) : 0;
          pump();
        });
    };
    asker.current.now = () => {
      [isDue, restsUntil] = [true, 0];
      pump();
    };
    const stop = useEngine.subscribe((state, before) => {
      isDue ||= state.revision !== before.revision;
      if (state.running !== before.running) {
        // A worker that was replaced never answers.
        [isOut, isDue, restsUntil] = [false, true, 0];
        setAnswer(undefined);
      }
      pump();
    });
    return () => {
      isMounted = false;
      stop();
    };
  }, [leastMs]);
  useEffect(() => {
    asker.current.ask = ask;
    asker.current.now();
  }, [ask]);
  return answer;
}
