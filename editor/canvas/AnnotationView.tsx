import { type KeyboardEvent, type PointerEvent, useState } from 'react';
import type { Annotation, Point } from '../../src/graph/layout.ts';
import { followDrag } from '../ui/drag.ts';
import { useGesture } from './gesture.ts';
import { amend } from './placing.ts';

const LEAST_SIZE: Point = [90, 44];

const takeFocus = (field: HTMLTextAreaElement | null): void => field?.select();

export function AnnotationView({
  id,
  annotation,
  isSelected,
}: {
  id: string;
  annotation: Annotation;
  isSelected: boolean;
}) {
  const { kind, at, text } = annotation;
  const isWriting = useGesture(({ writing }) => writing === id);
  const [resized, setResized] = useState<Point>();
  const [width, height] = resized ?? annotation.size;

  const resize = (press: PointerEvent<HTMLElement>): void => {
    const zoom = (press.currentTarget.parentElement as HTMLElement).getBoundingClientRect().width / width;
    const sizeAt = ({ clientX, clientY }: { clientX: number; clientY: number }): Point => [
      Math.max(LEAST_SIZE[0], Math.round(width + (clientX - press.clientX) / zoom)),
      Math.max(LEAST_SIZE[1], Math.round(height + (clientY - press.clientY) / zoom)),
    ];
    followDrag(press, {
      move: (event) => setResized(sizeAt(event)),
      cancel: () => setResized(undefined),
      end(event, moved) {
        if (moved) amend(id, { size: sizeAt(event) });
        setResized(undefined);
      },
    });
  };
  const finishOn = (event: KeyboardEvent<HTMLElement>): void => {
    if (event.key !== 'Escape' && !(event.key === 'Enter' && (kind === 'frame' || event.ctrlKey || event.metaKey)))
      return;
    event.preventDefault();
    event.currentTarget.blur();
  };
  return (
    <aside
      className={`annotation ${kind}${isSelected ? ' selected' : ''}`}
      aria-label={kind}
      data-item={id}
      style={{ left: at[0], top: at[1], width, height }}
    >
      {isWriting ? (
        <textarea
          ref={takeFocus}
          aria-label={`Text of the ${kind}`}
          defaultValue={text}
          onKeyDown={finishOn}
          onBlur={({ target }) => {
            if (target.value !== text) amend(id, { text: target.value });
            // Saving takes the focus for a moment, to have the text stored.
            queueMicrotask(() => document.activeElement === target || useGesture.setState({ writing: undefined }));
          }}
        />
      ) : (
        <p className={text ? '' : 'muted'}>{text || 'Double-click to write'}</p>
      )}
      <div className="resize" onPointerDown={resize} />
    </aside>
  );
}
