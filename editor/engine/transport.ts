import { useEngine } from './state.ts';

export function play(): void {
  useEngine.setState({ playing: true });
}

/** Called just before or just after a graph is opened, it holds that graph at frame 0. */
export function pause(): void {
  useEngine.setState({ playing: false });
}
