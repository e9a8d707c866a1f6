const SPIN_MS = 0.1;
const LONGEST_NAP_MS = 0.5;
const neverSignalled = new Int32Array(new SharedArrayBuffer(4));
let installed = false;

/** How long to sleep between polls: a small share of the wait so far, so that no result is noticed much too late. */
function napMs(waitedMs: number): number {
  return waitedMs < SPIN_MS ? 0 : Math.min(LONGEST_NAP_MS, waitedMs / 16);
}

/**
 * While a GPU promise is pending, Dawn polls through the global setImmediate without a pause, which takes a whole core
 * from a software adapter. This puts short sleeps between the polls of one wait. Timers are too coarse for that.
 */
export function calmPolling(): void {
  // Windows rounds every sleep up to about 16 ms.
  if (installed || process.platform === 'win32') return;
  installed = true;
  /** Set only while a poll runs. A poll that schedules the next one is therefore still waiting. */
  let waitingSince: number | undefined;

  globalThis.setImmediate = new Proxy(setImmediate, {
    apply(schedule, self, args) {
      const [poll] = args;
      if (!isDawnPoll(poll)) return Reflect.apply(schedule, self, args);
      const since = waitingSince;
      return schedule(() => {
        const now = performance.now();
        waitingSince = since ?? now;
        const nap = napMs(now - waitingSince);
        if (nap > 0) Atomics.wait(neverSignalled, 0, 0, nap);
        try {
          poll(...args.slice(1));
        } finally {
          waitingSince = undefined;
        }
      });
    },
  });
}

function isDawnPoll(callback: unknown): boolean {
  const anonymous = typeof callback === 'function' && callback.name === '' && callback.length === 0;
  return anonymous && String(callback) === 'function () { [native code] }';
}
