import { release, services } from './client.ts';
import { useEngine } from './state.ts';

export function play(): void {
  // A held document waits for the user's own word: see `togglePlaying`.
  useEngine.setState(({ held }) => ({ playing: held === undefined }));
}

/** Called just before or just after a graph is opened, it holds that graph at frame 0. */
export function pause(): void {
  const { target } = useEngine.getState();
  useEngine.setState({ playing: false });
  if (target !== undefined) void services().session.cancelTarget();
}

export function togglePlaying(): void {
  const { playing, target } = useEngine.getState();
  if (playing || target !== undefined) {
    pause();
    return;
  }
  release();
  play();
}

/** Forgets the cache, and goes to the graph's first state. */
export function reset(): void {
  void services().session.reset();
}

/** Pauses on a frame, and simulates up to it if it is not cached. */
export function goToFrame(frame: number): void {
  pause();
  void services().session.seek(frame, true);
}

/** Pauses on the cached frame that is nearest to this one. */
export function scrubTo(frame: number): void {
  pause();
  void services().session.seek(frame, false);
}

export function stepBy(frames: number): void {
  useEngine.setState({ playing: false });
  void services().session.stepBy(frames);
}
