import type { PointerEvent as PressEvent } from 'react';
import { type RefObject, useEffect } from 'react';
import { services } from '../engine/client.ts';
import { play } from '../engine/transport.ts';
import { type DragHandlers, followDrag } from '../ui/drag.ts';
import { Lens, stageThrough } from './lens.ts';
import type { Pixel } from './protocol.ts';
import { hold, useViewport } from './state.ts';

const ZOOM_PER_PIXEL = 0.0015;
const PIXELS_PER_LINE = 30;
const BRUSH = { least: 8, most: 200 };

export function pixelIn(element: Element, { clientX, clientY }: { clientX: number; clientY: number }): Pixel {
  const { left, top } = element.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** The camera as it stands, which may have moved since the last render. */
function lensOf(element: Element): Lens | undefined {
  const { report, held } = useViewport.getState();
  return report?.shown && new Lens(stageThrough(report.shown.stage, held), [element.clientWidth, element.clientHeight]);
}

/** Follows a drag, during which pictures stay drafts. */
export function dragInViewport(press: PressEvent, { move, end, cancel }: DragHandlers): void {
  const settled = (): void => useViewport.setState({ dragging: false });
  useViewport.setState({ dragging: true });
  followDrag(press, {
    move,
    end(event, moved) {
      end?.(event, moved);
      settled();
    },
    cancel() {
      cancel?.();
      settled();
    },
  });
}

/** A press on the picture: it stirs, orbits or pans. */
export function press(event: PressEvent): void {
  const element = event.currentTarget;
  const lens = lensOf(element);
  if (!lens) return;
  const { tool, held, brush, report } = useViewport.getState();
  const start = pixelIn(element, event);
  if (tool === 'stir' && report?.shown?.stirrable && event.button === 0 && !event.altKey && !event.shiftKey) {
    let from = start;
    play();
    dragInViewport(event, {
      move(moved) {
        const to = pixelIn(element, moved);
        void services().viewer.stir({ from, to, radius: brush, stage: lens.stage, size: lens.size });
        from = to;
      },
    });
    return;
  }
  const pans = lens.stage.dim === 2 || event.shiftKey || event.button === 2;
  dragInViewport(event, {
    move(moved) {
      const [x, y] = pixelIn(element, moved);
      const step: Pixel = [x - start[0], y - start[1]];
      hold(pans ? lens.panned(step) : lens.orbited(step));
    },
    cancel: () => hold(held),
  });
}

export function resizeBrush(factor: number): void {
  useViewport.setState(({ brush }) => ({ brush: Math.min(Math.max(brush * factor, BRUSH.least), BRUSH.most) }));
}

/** React's wheel listeners are passive, and could not keep a pinch from zooming the page. */
export function useWheelZoom(scene: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const element = scene.current;
    element?.addEventListener('wheel', wheel, { passive: false });
    return () => element?.removeEventListener('wheel', wheel);
  }, [scene]);
}

function wheel(event: WheelEvent): void {
  const element = event.currentTarget as Element;
  event.preventDefault();
  // A pinch on a touchpad comes as small steps with Ctrl.
  const pixels = event.deltaY * (event.deltaMode ? PIXELS_PER_LINE : 1) * (event.ctrlKey ? 5 : 1);
  const lens = lensOf(element);
  if (lens) hold(lens.zoomed(Math.exp(-ZOOM_PER_PIXEL * pixels), pixelIn(element, event)));
}
