import type { Remark } from '../record/recorder.ts';
import type { Warning } from './runtime.ts';

export type SavedWarning = Warning & { readonly frames: readonly number[] };

/** The warnings of a run: each once, as it first fired, with the number of frames that it fired in. */
export class WarningLog {
  private readonly raised = new Map<string, Warning & { frames: Set<number> }>();

  constructor(saved: readonly SavedWarning[] = []) {
    for (const { frames, ...warning } of saved) for (const frame of frames) this.add(warning, frame);
  }

  save(): SavedWarning[] {
    return [...this.raised.values()].map(({ frames, ...warning }) => ({ ...warning, frames: [...frames] }));
  }

  add(warning: Warning, frame: number): void {
    const entry = this.raised.get(warning.key) ?? { ...warning, frames: new Set() };
    this.raised.set(warning.key, entry);
    entry.frames.add(frame);
  }

  get remarks(): Required<Remark>[] {
    const all = [...this.raised.values()].map(({ node, message, frames }) => ({
      node,
      frame: frames.values().next().value as number,
      message: frames.size > 1 ? `${message} (In ${frames.size} frames.)` : message,
    }));
    // One test may be tied to each block of a vector.
    return [...new Map(all.map((remark) => [JSON.stringify(remark), remark])).values()];
  }
}
