import { proxy } from 'comlink';
import { type RefObject, useEffect, useState } from 'react';
import { displayedWire, useDocument } from '../document/store.ts';
import { services, withEachWorker } from '../engine/client.ts';
import type { Pixel, ViewRequest } from './protocol.ts';
import { useViewport } from './state.ts';
import type { Show } from './worker/viewer.ts';

type CanvasRef = RefObject<HTMLCanvasElement | null>;

// Also while the panel is closed, or it would reopen on the last document's picture.
useDocument.subscribe(({ opened }, before) => opened !== before.opened && services()?.viewer.forget());

function requestFor(canvas: HTMLCanvasElement): ViewRequest | undefined {
  const size: Pixel = [canvas.clientWidth, canvas.clientHeight];
  if (document.hidden || size.includes(0)) return undefined;
  const { held, looks, dragging, peek } = useViewport.getState();
  return {
    size,
    pixelRatio: devicePixelRatio,
    held,
    looks,
    dragging,
    wire: peek ?? displayedWire(useDocument.getState().graph),
  };
}

function put(bitmap: ImageBitmap, canvas: HTMLCanvasElement | null): void {
  const { width, height } = bitmap;
  if (canvas && (canvas.width !== width || canvas.height !== height)) Object.assign(canvas, { width, height });
  canvas?.getContext('2d')?.drawImage(bitmap, 0, 0);
  bitmap.close();
}

/** Keeps a canvas showing the worker's pictures, and gives its size in CSS pixels. `other` shows the run beside it. */
export function usePicture(ref: CanvasRef, other: CanvasRef): Pixel {
  const [size, setSize] = useState<Pixel>([0, 0]);
  useEffect(() => {
    const canvas = ref.current as HTMLCanvasElement;
    const done = new AbortController();
    let sent: string | undefined;
    const send = (): void => {
      const request = requestFor(canvas);
      if (JSON.stringify(request) !== sent) void services().viewer.set(request);
      sent = JSON.stringify(request);
    };
    const show: Show = ({ report, bitmap, beside }) => {
      if (bitmap) put(bitmap, canvas);
      if (beside) put(beside, other.current);
      else other.current?.getContext('2d')?.reset();
      useViewport.setState({ report });
    };
    // The window may move to a screen of another density.
    const watchRatio = (): void => {
      const options = { once: true, signal: done.signal };
      matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', watchRatio, options);
      send();
    };
    const resizing = new ResizeObserver(() => {
      setSize([canvas.clientWidth, canvas.clientHeight]);
      send();
    });
    const stops = [
      withEachWorker(({ viewer }) => {
        void viewer.attach(proxy(show));
        sent = undefined;
        send();
      }),
      useViewport.subscribe(send),
      useDocument.subscribe(send),
    ];
    resizing.observe(canvas);
    watchRatio();
    document.addEventListener('visibilitychange', send, { signal: done.signal });
    return () => {
      for (const stop of stops) stop();
      done.abort();
      resizing.disconnect();
      void services().viewer.set(undefined);
    };
  }, [ref, other]);
  return size;
}
