import { useEffect, useState } from 'react';
import { isAllLoaded, loadAll } from '../../nodes/index.ts';
import { notify } from '../ui/notices.ts';

/** For what may bring any node type into the document. It runs at once if it can. */
export function withWholeLibrary(work: () => void): void {
  if (isAllLoaded()) work();
  else void loadAll().then(work, (error: Error) => notify(error.message, { tone: 'error' }));
}

/** Whether every node type is known yet. It asks for those that are not. */
export function useWholeLibrary(): boolean {
  const [isWhole, setWhole] = useState(isAllLoaded);
  useEffect(() => withWholeLibrary(() => setWhole(true)), []);
  return isWhole;
}

/** So that search seldom waits, and a refused wire can name any node as its remedy. A failure is told when it matters. */
export function loadLibraryOnFirstUse(): void {
  for (const event of ['pointerdown', 'keydown'])
    addEventListener(event, () => void loadAll().catch(() => {}), { once: true, capture: true });
}
