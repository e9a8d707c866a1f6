import type { Warning } from './runtime.ts';

/** The warnings of a run: each once, as it first fired, with the number of frames that it fired in. */
export class WarningLog {
  private readonly raised = new Map<string, { text: string; frames: Set<number> }>();

  add({ key, node, message }: Warning, frame: number): void {
    const entry = this.raised.get(key) ?? { text: `Node "${node}", frame ${frame}: ${message}`, frames: new Set() };
    this.raised.set(key, entry);
    entry.frames.add(frame);
  }

  get lines(): string[] {
    return [...this.raised.values()].map(({ text, frames }) =>
      frames.size > 1 ? `${text} (In ${frames.size} frames.)` : text,
    );
  }
}
