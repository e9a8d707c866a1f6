import { proxy } from 'comlink';
import { useEffect, useRef } from 'react';
import { withEachWorker } from '../engine/client.ts';
import { EngineProblem } from '../engine/EngineProblem.tsx';

export default function Viewport() {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const show = (bitmap: ImageBitmap) => canvas.current?.getContext('2d')?.drawImage(bitmap, 0, 0);
    return withEachWorker(({ viewer }) => void viewer.attach(proxy(show)));
  }, []);
  return (
    <div className="panel viewport" style={{ position: 'relative' }}>
      <canvas ref={canvas} width={640} height={360} aria-label="Viewport" />
      <EngineProblem />
    </div>
  );
}
