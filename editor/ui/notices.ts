import { create } from 'zustand';

export interface Notice {
  readonly id: number;
  readonly text: string;
  readonly tone?: 'info' | 'error';
  readonly action?: { readonly label: string; run(): void };
}

const SHOWN_MS = { info: 4000, error: 9000 };
const MOST_SHOWN = 3;
let count = 0;

export const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }));

/** Tells the user something in passing. A lasting fault belongs beside its cause instead. */
export function notify(text: string, options: Pick<Notice, 'tone' | 'action'> = {}): void {
  const id = ++count;
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((notice) => notice.text !== text), { id, text, ...options }].slice(-MOST_SHOWN),
  }));
  setTimeout(() => dismiss(id), SHOWN_MS[options.action ? 'error' : (options.tone ?? 'info')]);
}

export function dismiss(id: number): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }));
}
