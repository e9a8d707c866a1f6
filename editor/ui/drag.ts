export interface DragHandlers {
  move(event: PointerEvent): void;
  /** `moved` is false for a plain click. */
  end?(event: PointerEvent, moved: boolean): void;
  /** Escape was pressed, or the pointer was taken away. */
  cancel?(): void;
}

const CLICK_PIXELS = 3;
let dragsUnderWay = 0;

export const isDragging = (): boolean => dragsUnderWay > 0;

/** Follows the pointer from a press until its release, wherever it goes. */
export function followDrag(press: { clientX: number; clientY: number }, { move, end, cancel }: DragHandlers): void {
  const done = new AbortController();
  const options = { signal: done.signal, capture: true };
  const { clientX, clientY } = press;
  let moved = false;
  dragsUnderWay++;
  done.signal.addEventListener('abort', () => dragsUnderWay--);
  const onMove = (event: PointerEvent): void => {
    moved ||= Math.hypot(event.clientX - clientX, event.clientY - clientY) > CLICK_PIXELS;
    if (moved) move(event);
  };
  const onRelease = (event: PointerEvent): void => {
    done.abort();
    end?.(event, moved);
  };
  const onCancel = (): void => {
    done.abort();
    cancel?.();
  };
  addEventListener('pointermove', onMove, options);
  addEventListener('pointerup', onRelease, options);
  addEventListener('pointercancel', onCancel, options);
  // The release may then never come.
  addEventListener('blur', onCancel, { signal: done.signal });
  addEventListener('keydown', ({ key }) => key === 'Escape' && onCancel(), options);
}
