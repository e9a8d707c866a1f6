import { type RefObject, useEffect } from 'react';

const MARGIN = 8;

/** Puts a fixed element's corner at a point of the window, or as near as it fits. */
export function keepOnScreen(element: HTMLElement, [x, y]: readonly [number, number]): void {
  element.style.left = `${Math.max(MARGIN, Math.min(x, innerWidth - element.offsetWidth - MARGIN))}px`;
  element.style.top = `${Math.max(MARGIN, Math.min(y, innerHeight - element.offsetHeight - MARGIN))}px`;
}

/** Calls `close` on Escape, or on a press outside the element. */
export function useDismissal(element: RefObject<HTMLElement | null>, close: () => void): void {
  useEffect(() => {
    const done = new AbortController();
    const options = { capture: true, signal: done.signal };
    // The title of an open menu closes it by its own click.
    const isInside = (target: Element): boolean =>
      element.current?.contains(target) || target.matches('.menu-title[aria-expanded=true]');
    addEventListener('pointerdown', ({ target }) => isInside(target as Element) || close(), options);
    addEventListener('keydown', ({ key }) => key === 'Escape' && close(), options);
    return () => done.abort();
  }, [element, close]);
}
