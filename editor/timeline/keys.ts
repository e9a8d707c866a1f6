/** The element that the keyboard moved the focus to. One that was merely clicked does not take Space for itself. */
let tabbedTo: EventTarget | undefined;

addEventListener('focusin', ({ target }) => {
  tabbedTo = target instanceof Element && target.matches(':focus-visible') ? target : undefined;
});

/** Whether a key is free for playing and stepping, or means something to the control that has the focus. */
export function isForTimeline({ key, target }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return true;
  if (key === ' ') return !(target === tabbedTo && target.matches('button, summary, input'));
  return !target.matches('input[type=range], input[type=radio]');
}

// A panel's tab takes Space and the arrows while it has the focus, which a click has no need to leave there.
addEventListener('click', () => {
  const { activeElement } = document;
  if (activeElement instanceof HTMLElement && activeElement !== tabbedTo && activeElement.role === 'tab')
    activeElement.blur();
});
